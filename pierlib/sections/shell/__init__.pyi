from .analysis import shell_capacity as shell_capacity
from .cases import cyclic_cases as cyclic_cases
from .cases import shell_cases as shell_cases
from .mesh import ShellMesh as ShellMesh
from .result import ShellCapacity as ShellCapacity
