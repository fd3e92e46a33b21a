"""Runs the parsers of other libraries in a child process.

They trust the sizes that a file claims, and abort the process when memory is refused, which no
`except` can catch. In a child, that costs the child alone, and its memory can be capped.
"""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

from konig._errors import InputError
from konig._read import limits
from konig._read.opening import damaged


def parse_in_child(
    parser: str, data: bytes, memory: int, name: str, kind: str, **arguments: object
) -> bytes:
    """Return what the script `parser` in child/ makes of the data, within `memory` bytes."""
    script = Path(__file__).parent.with_name("child") / "main.py"
    paths, seconds = os.pathsep.join(filter(None, sys.path)), limits.parser_seconds(memory)
    try:
        child = subprocess.run(
            [sys.executable, "-P", "-B", script, parser, str(memory), json.dumps(arguments)],
            input=data,
            capture_output=True,
            # Each thread of OpenBLAS would take memory that counts against the cap.
            env={**os.environ, "PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"},
            check=False,
            timeout=seconds,
        )
    except subprocess.TimeoutExpired:
        raise damaged(name, kind, f"reading it took over {seconds:,} s, the limit") from None
    if child.returncode == 0:
        return child.stdout
    complaint = child.stderr.decode(errors="replace").strip()
    reason = complaint.rpartition("\n")[2]
    if reason.startswith("Refused: "):
        raise InputError(f"{name}: {reason.removeprefix('Refused: ')}")
    if re.search("memory allocation|MemoryError|Cell limit exceeded", complaint):
        raise InputError(
            f"{name} needs more memory than is free, or than the limit of {memory >> 20:,} MiB for "
            "its size. It is damaged or too large, or has a stray cell far from its table. Remove "
            "such cells, or save the table as CSV."
        )
    raise damaged(name, kind, reason or f"the parser stopped with status {child.returncode}")
