"""How messages name an input: as the file that it came from does."""

from snailpy.model.loads import Earthquake


class Wording:
    """A project file's words. Another format overrides them."""

    source = "file"

    def name(self, key: str) -> str:
        """The input that has this key path in a project file, such as "search.end"."""
        return key

    def vertical(self, earthquake: Earthquake, form: str = "g") -> str:
        """The earthquake's vertical part, as it would be typed."""
        return f"kv = {earthquake.kv + 0.0:{form}}"
