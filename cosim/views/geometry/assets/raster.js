// Convex polygons on a canvas, with a depth for each pixel, so that faces may cut through each other.
"use strict";

class Raster {
  constructor(width, height) {
    Object.assign(this, { width, height, image: new ImageData(width, height) });
    this.depths = new Float32Array(width * height);
    this.owners = new Int32Array(width * height); // of each pixel: the number of its piece, or -1
  }

  clear() {
    this.depths.fill(-Infinity);
    this.owners.fill(-1);
  }

  // Points are [x, y, depth] and `normal` is on the same axes. A greater depth is nearer.
  fill(points, normal, owner) {
    const [x0, y0, z0] = points[0], alongX = -normal[0] / normal[2], alongY = -normal[1] / normal[2];
    const heights = points.map((point) => point[1]);
    const last = Math.min(Math.floor(Math.max(...heights)), this.height - 1);
    for (let y = Math.max(Math.ceil(Math.min(...heights)), 0); y <= last; y++) {
      let left = Infinity, right = -Infinity, from = points[points.length - 1];
      for (const to of points) {
        if (from[1] <= y !== to[1] <= y) {
          const x = from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]);
          left = Math.min(left, x);
          right = Math.max(right, x);
        }
        from = to;
      }
      for (let x = Math.max(Math.ceil(left), 0); x <= Math.min(right, this.width - 1); x++) {
        const at = y * this.width + x, depth = z0 + alongX * (x - x0) + alongY * (y - y0);
        if (depth > this.depths[at]) {
          this.depths[at] = depth;
          this.owners[at] = owner;
        }
      }
    }
  }

  ownerAt(x, y) {
    const inside = x >= 0 && y >= 0 && x < this.width && y < this.height;
    return inside ? this.owners[Math.floor(y) * this.width + Math.floor(x)] : -1;
  }

  // Each piece has a `colour` and a `face`. A darker line runs where one face meets another.
  paint(context, pieces) {
    const { owners, width } = this, data = this.image.data.fill(0);
    for (let at = 0; at < owners.length; at++) {
      if (owners[at] < 0) continue;
      const { colour, face } = pieces[owners[at]];
      const tone = pieces[owners[at + 1]]?.face === face && pieces[owners[at + width]]?.face === face ? 1 : 0.55;
      for (let band = 0; band < 3; band++) data[4 * at + band] = colour[band] * tone;
      data[4 * at + 3] = 255;
    }
    context.putImageData(this.image, 0, 0);
  }
}
