"""A summary, rows and a picture, to a file, a frame, a terminal or a notebook.

No module here knows a subject, or loads a heavy library before it is used. A label is always text.
"""

from typing import TYPE_CHECKING

from konig._late import on_use

if TYPE_CHECKING:
    from konig._write.destination import Destination as Destination
else:
    __getattr__ = on_use(__name__, {"destination": "Destination"})
