"""The one way in which input is refused."""

from .words import Message


class InputError(ValueError):
    """Input that cannot be used. `str(error)` names the cause in English."""

    def __init__(self, key: str, /, *, fields: tuple[str, ...] = (), **details: object) -> None:
        """`fields` are the parameters or settings at fault; `details` fill the text's blanks."""
        super().__init__(key)
        self.message = Message(key, details)
        self.fields = fields

    @classmethod
    def of(cls, message: Message, fields: tuple[str, ...] = ()) -> "InputError":
        return cls(message.key, fields=fields, **message.details)

    def __str__(self) -> str:
        return self.message.text()


def bad_value(key: str, name: str, **details: object) -> InputError:
    """For one parameter or setting, which is the field at fault and the text's {name}."""
    return InputError(key, fields=(name,), name=name, **details)
