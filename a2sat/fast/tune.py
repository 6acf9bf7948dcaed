import os

V: dict[str, float] = {k: float(v) for k, v in (p.split("=") for p in os.environ.get("P", "").split(",") if p)}


def P(name: str, default: float) -> float:
    return V.get(name, default)
