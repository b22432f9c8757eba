"""Writes the LAZ files beside it, with laspy and lazrs. CloudsTest expects these formulas."""

from pathlib import Path

import laspy
import numpy as np

# More than the 50,000 of one chunk. The second chunk has one colour, so its colour layer is empty.
i = np.arange(50_100)
for version, form in (("1.2", 3), ("1.3", 5), ("1.4", 6), ("1.4", 7), ("1.4", 8)):
    header = laspy.LasHeader(version=version, point_format=form)
    header.scales = [0.001] * 3
    header.offsets = [500_000, 5_400_000, 0]
    if form == 8:
        header.add_extra_dim(laspy.ExtraBytesParams("range", np.uint16))
    cloud = laspy.LasData(header)
    cloud.X, cloud.Y, cloud.Z = 10 * i, 20 * (i // 1000), 500 * (i // 10_000)
    cloud.intensity = 100 * (i // 5000)
    cloud.gps_time = i // 1000
    cloud.classification = i // 10_000
    if form != 6:
        cloud.red, cloud.green, cloud.blue = 257 * (i // 1000), 0 * i + 257 * 128, 0 * i + 65_535
    cloud.write(Path(__file__).with_name(f"format-{form}.laz"))
