"""Each layout writes one retailer's notice on a page, given this month's conditions and last's."""

from tests.generator.layouts import (
    island_sum,
    linear_matrix,
    minimum_block,
    results_only,
    two_areas,
    yen_and_sen,
)

LAYOUTS = {
    "yen_and_sen": yen_and_sen.write,
    "minimum_block": minimum_block.write,
    "two_areas": two_areas.write,
    "island_sum": island_sum.write,
    "linear_matrix": linear_matrix.write,
    "results_only": results_only.write,
}
