"""The design checks, as plain data."""

from . import aashto_a, aashto_b, composite, en1337_3, fiber, isolation_system, isolator, mechanics
from .model import Template

_MODULES = (mechanics, aashto_a, aashto_b, en1337_3, isolator, isolation_system, fiber, composite)
TEMPLATES: dict[str, Template] = {module.TEMPLATE.name: module.TEMPLATE for module in _MODULES}
