"""A source as clean text, however it was saved."""

import codecs
import re

# UTF-32 first, since its little-endian mark begins like that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)  # fmt: skip
_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,100}?encoding\s*=\s*[\"']([\w.-]{1,30})")
# Python also has codecs such as punycode, which no file means and which are slow.
_DECLARABLE = re.compile(r"iso8859-\d+|cp\d+|gb.*|big5|shift_jis|euc_.*|koi8.*|mac-.*")
_LINE_END = re.compile(r"\r\r\n|\r\n?")
_SURROGATE = re.compile("[\ud800-\udfff]")
# An accented Latin letter and the letter after it can pass for one rare Chinese character.
_COMMON_CHINESE = re.compile(rb"[\xa1-\xf7][\xa1-\xfe]")
_SOUND_TO_EACH_STRAY = 3  # characters, for a file to be UTF-8 with something pasted into it
_BEFORE_BACKSLASH = re.compile(rb"[\x81-\xfe]\\")  # one character in GBK; seldom meant as two


def decode(source: str | bytes) -> str:
    """Text with no byte-order mark, whose lines end in a line feed."""
    text = source if isinstance(source, str) else _decode_bytes(source)
    text = text.removeprefix("ï»¿").lstrip("\ufeff").rstrip("\x1a\0")
    return _SURROGATE.sub("\ufffd", _LINE_END.sub("\n", text))


def _decode_bytes(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, errors="replace")
    even, odd = data[0:400:2], data[1:400:2]
    if abs(odd.count(0) - even.count(0)) > max(2, len(even) / 8):  # UTF-16 with no mark
        order = "le" if odd.count(0) > even.count(0) else "be"
        return data.decode(f"utf-16-{order}", errors="replace")
    as_utf8 = data.decode("utf-8", errors="replace")
    broken = as_utf8.count("\ufffd")
    sound = len(as_utf8) - len(as_utf8.encode("ascii", errors="ignore")) - broken
    if sound >= _SOUND_TO_EACH_STRAY * broken:
        return as_utf8
    for encoding in (*_declared(data), *["gb18030"] * _looks_chinese(data), "cp1252"):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    return data.decode("latin-1")


def _declared(data: bytes) -> list[str]:
    found = _DECLARED.match(data)
    try:
        name = codecs.lookup(found[1].decode()).name if found else ""
    except LookupError:
        return []
    return [name] if _DECLARABLE.fullmatch(name) else []


def _looks_chinese(data: bytes) -> bool:
    high = len(data) - len(data.decode("ascii", errors="ignore"))
    paired = 2 * len(_COMMON_CHINESE.findall(data)) + len(_BEFORE_BACKSLASH.findall(data))
    return 2 * paired > high
