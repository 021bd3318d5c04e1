"""What the wheel and the source archive say of the package."""

NAME = "cflobdd"


def metadata(version: str) -> bytes:
    return (f"Metadata-Version: 2.2\nName: {NAME}\nVersion: {version}\n"
            "Summary: CFLOBDDs, BDDs and weighted decision diagrams\n"
            "Requires-Python: >=3.10\n").encode()
