"""Prints the public names of the package negotiation_arena, with their members and parameters."""
import inspect

import negotiation_arena


def describe(path, value):
    print(path)
    if not inspect.isfunction(value):
        return
    parameters = list(inspect.signature(value).parameters.values())
    for position, parameter in enumerate(parameters):
        print(f"{path}({parameter.name})")
        if parameter.kind is not parameter.KEYWORD_ONLY:
            print(f"{path}({parameter.name}) is at position {position}")
    print(f"{path} requires {','.join(each.name for each in parameters if each.default is each.empty)}")


for name in negotiation_arena.__all__:
    exported = getattr(negotiation_arena, name)
    describe(name, exported)
    for owner in reversed(exported.__mro__) if inspect.isclass(exported) else []:
        if owner.__module__.startswith("negotiation_arena"):
            for member in [*vars(owner), *getattr(owner, "__annotations__", {})]:
                if not member.startswith("_"):
                    describe(f"{name}.{member}", getattr(exported, member, None))
