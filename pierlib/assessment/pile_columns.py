"""The columns of a pile table. The screening reads these, and the pier workbook adds its own to them."""

from typing import NamedTuple


class PileColumn(NamedTuple):
    """`limits` are those of a workbook's cell. A heading is one of `names` with one of the `spelt` units."""

    names: tuple[str, ...]
    unit: str = ""
    limits: tuple[float, float] | None = None
    spelt: tuple[str, ...] = ()

    @property
    def headings(self) -> list[str]:
        # A heading without its unit is not matched, so that centimetres are never read as millimetres.
        units = self.spelt or [self.unit]
        return [f"{name} ({unit})" if unit else name for unit in units for name in self.names]


_PLAN, _FREE, _PHRI = (-1e6, 1e6), (0, 100), (10, 1e6)
_KS, _KC = (tuple(f"{name}{k}" for name in ("地盤常数", "地盤定数", "横抵抗定数")) for k in ("ks", "kc"))
_KH = ("横方向地盤反力係数", "地盤反力係数")

PILE_COLUMNS = {
    "name": PileColumn(("pile", "pile name", "pile id", "杭名", "杭番号", "名称", "杭")),
    "x_m": PileColumn(("position", "位置", "x座標"), "m", _PLAN),
    "y_m": PileColumn(("y座標",), "m", _PLAN),
    "diameter_mm": PileColumn(("D", "outer diameter", "外径", "直径", "杭径"), "mm", (100, 10_000)),
    "thickness_mm": PileColumn(("t", "wall", "wall thickness", "板厚", "肉厚", "厚さ"), "mm", (2, 200)),
    "corrosion_mm": PileColumn(("corrosion loss", "腐食量", "腐食代", "腐食しろ", "減肉量"), "mm", (0, 50)),
    "steel": PileColumn(("grade", "steel grade", "鋼種", "鋼材", "材質")),
    "yield_stress_mpa": PileColumn(
        ("yield stress", "降伏応力", "降伏点"), "MPa", (100, 1000), ("MPa", "N/mm2")
    ),
    "free_length_m": PileColumn(("自由長", "突出長"), "m", _FREE),
    "virtual_free_length_m": PileColumn(("仮想自由長",), "m", _FREE),
    "embedment_m": PileColumn(("根入れ長", "根入長", "根入れ"), "m", (1, 200)),
    "ks_gf_cm3_5": PileColumn(_KS, "gf/cm^3.5", (0.1, 1e4), ("gf/cm3.5",)),
    "ks_kn_m3_5": PileColumn(_KS, "kN/m^3.5", _PHRI, ("kN/m3.5",)),
    "kc_gf_cm2_5": PileColumn(_KC, "gf/cm^2.5", (1, 1e6), ("gf/cm2.5",)),
    "kc_kn_m2_5": PileColumn(_KC, "kN/m^2.5", _PHRI, ("kN/m2.5",)),
    "n_value": PileColumn(("N", "SPT N", "N値"), "", (0, 300)),
    "kh_kgf_cm3": PileColumn(_KH, "kgf/cm³", (0.01, 1000), ("kgf/cm3",)),
    "kh_kn_m3": PileColumn(_KH, "kN/m³", (100, 1e7), ("kN/m3",)),
    "axial_load_kn": PileColumn(("軸力", "常時軸力"), "kN", (0, 1e6)),
}
