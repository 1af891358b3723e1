"""The command `simplicial`, which pip installs with the package."""

import os
import subprocess
import sys

from ._child import program
from ._errors import SimplicialError


def main() -> None:
    try:
        words = [*program(), *sys.argv[1:]]
    except SimplicialError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    # Node takes the place of this process, and so gets its signals. Windows cannot do that.
    if os.name == "posix":
        os.execv(words[0], words)
    sys.exit(subprocess.call(words))


if __name__ == "__main__":
    main()
