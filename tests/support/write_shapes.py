"""Prints, as JSON, shapes in the words of NumPy, pandas, Shapely and ezdxf, each with its area by Shapely."""

import io
import json
import math

import ezdxf
import ezdxf.path
import numpy as np
import pandas as pd
from shapely.geometry import MultiPolygon, Polygon, mapping

cases = []


def add(content, area, **rest):
    cases.append({"content": content, "area": area, **rest})


points = np.array([[1, 1], [13.5, 1.25], [12, 7], [6, 3.125], [-2, 8], [-0.5, -1], [0.5, 0.25]])
area = Polygon(points).area
z = points @ [1, 1j]
for value in [points, points.T, z, z[:, None], points.astype("float32"), z.astype("complex64")]:
    for show in [str, repr, lambda each: repr(each.tolist())]:
        add(show(value), area, sides=7)
add(repr(z * 1e-6), area * 1e-12)
add(str(z * 1e9), area * 1e18)
add(repr(tuple(map(tuple, points))), area)
add(repr([(f"np.float64({x})", f"np.float64({y})") for x, y in points]).replace("'", ""), area)
add(f"x = {points[:, 0]!r}\ny = {points[:, 1]!r}", area)

solid = np.column_stack([points, np.zeros(7)])
named = pd.DataFrame(points, columns=["x", "y"])
for frame in [pd.DataFrame(points), pd.DataFrame(solid), named, named.assign(note='a,\n"1",2')]:
    add(frame.to_csv(), area, sides=7)
    add(frame.to_csv(sep=";", decimal=","), area, sides=7)
    add(frame.to_csv(index=False), area, sides=7)
for frame in [pd.DataFrame(points), named]:
    add(frame.to_string(), area, sides=7)
saved = io.StringIO()
np.savetxt(saved, solid, header="x y z")
add(saved.getvalue(), area)

pierced = Polygon(points, [[(2, 2), (3, 2), (3, 3)]])
both = MultiPolygon([Polygon([(20, 0), (21, 0), (20, 1)]), pierced])
for shape in [pierced, both]:
    add(shape.wkt, pierced.area, holes=1)
    add(json.dumps(mapping(shape)), pierced.area, holes=1)


def add_drawing(draw, area=None, version="R2010", **rest):
    document = ezdxf.new(version)
    entity = draw(document.modelspace(), document)
    if area is None:
        curve = entity.construction_tool() if entity.dxftype() == "SPLINE" else ezdxf.path.make_path(entity)
        area = Polygon([(p.x, p.y) for p in curve.flattening(1e-6)]).area
    text = io.StringIO()
    document.write(text)
    add(text.getvalue(), area, **{"within": 1e-5, **rest})


def plate(space, document):
    space.add_lwpolyline([(0, 0), (20, 0), (20, 10), (0, 10)], close=True)
    document.blocks.new("bolt", base_point=(1, 1)).add_circle((1, 1), 1)
    space.add_blockref("bolt", (3, 3), dxfattribs={"xscale": 2, "rotation": 90}).grid((1, 1))
    space.add_blockref("bolt", (8, 3)).grid((2, 3), (4, 3))
    space.add_circle((-18, 8), 0.5, dxfattribs={"extrusion": (0, 0, -1)})
    document.layers.add("old").off()
    space.add_circle((0, 0), 50, dxfattribs={"layer": "old"})
    document.layout().add_circle((0, 0), 60)
    space.add_text("PLATE")


def half_ellipse(space, _):
    space.add_ellipse((1, 1), (3, 4), 0.5, 0, math.pi)
    space.add_line((4, 5), (-2, -3))


def spline(make):
    def draw(space, _):
        entity = space.add_spline()
        make(entity)
        return entity

    return draw


slot = [(0, 0, 0), (4, 0, 1), (4, 2, 0), (0, 2, -0.25)]
slot_area = 8 + math.pi / 2 - 2.125**2 / 2 * (4 * math.atan(0.25) - math.sin(4 * math.atan(0.25)))
frame = [(0, 0), (4, -1), (6, 3), (3, 6), (-2, 4), (0, 0)]
add_drawing(lambda space, _: space.add_lwpolyline(slot, format="xyb", close=True), slot_area)
add_drawing(lambda space, _: space.add_polyline2d(slot, format="xyb", close=True), slot_area, "R12")
add_drawing(plate, 200 - 8.25 * math.pi, holes=8, inHole=[18, 8])
add_drawing(half_ellipse, 6.25 * math.pi)
add_drawing(spline(lambda s: s.set_open_uniform(frame)))
add_drawing(spline(lambda s: s.set_open_uniform(frame, degree=4)))
add_drawing(spline(lambda s: s.set_open_rational(frame, [1, 2, 0.5, 3, 1, 2])))
add_drawing(spline(lambda s: s.apply_construction_tool(ezdxf.math.rational_bspline_from_arc(radius=2))), 4 * math.pi)

print(json.dumps(cases))
