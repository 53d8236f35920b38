"""The ways in which notices write an amount."""


def digits(unit="", minus="▲", plus=""):
    def style(value):
        sign = minus if value < 0 else plus if value > 0 else ""
        return f"{sign}{abs(value):,f}{unit}"

    return style


def yen_and_sen(plus=""):
    """6.77 as 6円77銭, and 0.165 as 16銭5厘."""

    def style(value):
        sign = "▲" if value < 0 else plus if value > 0 else ""
        yen, rest = divmod(int(abs(value) * 1000), 1000)
        sen, rin = divmod(rest, 10)
        if rin:
            return sign + (f"{yen}円" if yen else "") + f"{sen}銭{rin}厘"
        return f"{sign}{yen}円{sen:02}銭"

    return style


def taken_off(style):
    """A subsidy is a positive amount, though a table may print it as a deduction."""
    return lambda value: style(-value)


BARE = digits()
YEN = digits("円")
YEN_CHANGE = digits("円", plus="+")
PER_KWH = digits("円/kWh")
PER_KL = digits("円/kl")
PER_TONNE = digits("円/t")
