"""Passing the model's arrays between kernel functions as one pointer.

numba passes a tuple by copying every field of every array in it, some 400 words for a Model.
That cost a third of a small network's step, and most of the time to compile.
"""

from typing import Any

from numba.core import cgutils, types
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, lower_getattr_generic, models, register_model


class Reference(types.Type):  # type: ignore[misc]
    """The address of a named tuple. It has the tuple's fields; those that are tuples are references too."""

    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"&{target.instance_class.__name__}")

    @property
    def key(self) -> Any:
        return self.target

    def field(self, name: str) -> Any:
        kind = self.target[self.target.fields.index(name)]
        return Reference(kind) if isinstance(kind, types.BaseNamedTuple) else kind


class _Pointer(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, reference: Reference) -> None:
        super().__init__(manager, reference, manager.lookup(reference.target).get_value_type().as_pointer())


class _Fields(AttributeTemplate):  # type: ignore[misc]
    key = Reference

    def generic_resolve(self, reference: Reference, name: str) -> Any:
        return reference.field(name) if name in reference.target.fields else None


def _read_field(context: Any, builder: Any, reference: Reference, pointer: Any, name: str) -> Any:
    address = cgutils.gep_inbounds(builder, pointer, 0, reference.target.fields.index(name))
    return address if isinstance(reference.field(name), Reference) else builder.load(address)


def _address_of(typing_context: Any, target: Any) -> Any:
    return Reference(target)(target), lambda _, builder, __, values: cgutils.alloca_once_value(builder, values[0])


register_model(Reference)(_Pointer)
infer_getattr(_Fields)
lower_getattr_generic(Reference)(_read_field)
address_of = intrinsic(_address_of)  # valid until the function that calls it returns
