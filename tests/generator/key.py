"""A record held against a page's answer key."""


def _fits(fact, figure):
    """The fact has the figure's kind, value and qualifiers, and is not a different part's."""
    scope = {"block": None, "component": None} | figure.scope
    # These two kinds imply their qualifier, so a fact may carry it or not.
    implied = {"minimum_charge": "block", "island_component": "component"}.get(figure.kind)
    return (fact.kind, fact.value) == (figure.kind, figure.value) and all(
        getattr(fact, qualifier) == value
        for qualifier, value in scope.items()
        if qualifier != implied
    )


def _twins(a, b):
    """A figure printed for two voltages is two facts in one place."""
    return a.model_dump(exclude={"id", "voltage"}) == b.model_dump(exclude={"id", "voltage"})


def misreadings(record, page):
    """Each printed figure that no fact gives, and each fact that was not printed."""
    faults = [
        f"{name} is {getattr(record, name)}, not {getattr(page, name)}"
        for name in ("publisher", "issued_on", "billing_month")
        if str(getattr(record, name)) != getattr(page, name)
    ]
    spare = list(record.facts)
    for figure in page.figures:
        if fact := next((fact for fact in spare if _fits(fact, figure)), None):
            spare = [other for other in spare if not _twins(other, fact)]
        else:
            faults.append(f"missed {figure.name} = {figure.value}")
    return faults + [f"wrong {fact.model_dump(exclude_defaults=True)}" for fact in spare]
