"""Layer the two-qubit gates of a heavy-hex chip: 3 layers, where greedy colouring takes 4.

Needs rustworkx, which makes the coupling map.
"""

import rustworkx

import konig

chip = rustworkx.generators.heavy_hex_graph(7)
coupling_map = list(chip.edge_list())
coloring = konig.color_edges(coupling_map)

print(f"{chip.num_nodes()} qubits have {len(coupling_map)} couplings:")
for step, gates in enumerate(coloring.layers()):
    print(f"  layer {step}: {len(gates)} gates", *gates[:4], "...")
print(f"No fewer will do: qubit {coloring.witness[1]} has {coloring.num_colors} couplings.")
print(f"Greedy colouring takes {len(set(rustworkx.graph_greedy_edge_color(chip).values()))}.")
