"""A large typed model, for benchmarks and tests of the automatic analysis."""


def age_structured(births: bool = True, groups: int = 10) -> str:
    """SIR in each age group, with a contact rate and a weight for every pair of groups."""
    ages = range(1, groups + 1)
    lines = ["beta = 0.05", "mu = 0.01"] if births else ["beta = 0.05"]
    for i in ages:
        contacts = " + ".join(f"c{i}_{j}*w{i}_{j}*I{j}/N{j}" for j in ages)
        lines += [
            f"N{i} = S{i} + I{i} + R{i}",
            f"force{i} = beta*({contacts})",
            f"S{i} -> I{i} : force{i}*S{i}",
            f"I{i} -> R{i} : gamma{i}*I{i}",
            f"gamma{i} = {0.1 + 0.01 * i:.2f}",
            f"S{i}(0) = {1000 * i}",
            f"I{i}(0) = 5",
            f"R{i}(0) = 0",
        ]
        lines += [f"c{i}_{j} = {3 / (1 + abs(i - j)):.3f}" for j in ages]
        lines += [f"w{i}_{j} = {1 - 0.02 * j:.2f}" for j in ages]
        if births:
            lines += [f"-> S{i} : mu*B{i}", f"B{i} = {1000 * i}"]
            lines += [f"{kind}{i} -> : mu*{kind}{i}" for kind in "SIR"]
    return "\n".join([*lines, "infected: " + ", ".join(f"I{i}" for i in ages)])
