"""The Simplicial Contagion Model from Python: a function for each command of `simplicial`.

    result = simplicial.sweep(complex=graph, lambda_="0.4:1.3:19", lambda_delta=2.5, loop=True)
    result.to_pandas()
    result.plot()

The work is done by one child process, which needs Node.js. This package holds no physics and no defaults.
"""

from ._commands import *  # noqa: F403
from ._commands import __version__ as __version__
from ._errors import InputError as InputError
from ._errors import SimplicialError as SimplicialError
from ._errors import SimplicialWarning as SimplicialWarning
from ._result import Complex as Complex
from ._result import Figure as Figure
from ._result import Result as Result
from ._structure import Structure as Structure
