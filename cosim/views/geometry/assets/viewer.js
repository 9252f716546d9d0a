// The 3-D view of a craft's faces: its controls, colours, names and arrows.
{
  const PALETTE = ["#35b48f", "#a67bd0", "#d9735c", "#7fd3f2", "#c7cf55", "#e08fb8", "#b98552", "#3f8fd6"];
  const LOOKS = { white: "#f1f3f6", black: "#565f6e", unstated: "#6b5f58", solar_cells: "#3d55c4", kapton: "#e8a33d", silver: "#aebccb" };
  const SCALES = {
    temperature: ["#3355b8", "#7fb0e6", "#f0eee4", "#f2a05a", "#c4302b"],
    flux: ["#3b3470", "#8b3a8f", "#d9574f", "#f7a43b", "#fdf3a7"],
  };
  const root = document.querySelector(".viewer"), canvas = root.querySelector("canvas"), pen = canvas.getContext("2d");
  const model = JSON.parse(root.querySelector("script").textContent);
  const control = (name) => root.querySelector(`[name=${name}]`);
  const finishes = new Map(); // their colours: the first of each kind looks like itself
  let spare = 0;
  for (const finish of new Set(model.faces.map((face) => face.finish))) {
    const look = Object.entries(LOOKS).find(([word]) => finish.includes(word))?.[1];
    finishes.set(finish, look && ![...finishes.values()].includes(look) ? look : PALETTE[spare++ % PALETTE.length]);
  }
  const view = { turn: 0.65, tilt: 0.42, zoom: 1, pointer: null, raster: null, playing: 0 };

  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  const along = (from, direction, length) => from.map((x, axis) => x + direction[axis] * length);
  const middleOf = (points) => points.reduce((sum, point) => along(sum, point, 1 / points.length), [0, 0, 0]);
  const rgb = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  const span = (values) => values.reduce(([low, high], x) => [Math.min(low, x), Math.max(high, x)], [Infinity, -Infinity]);
  const shownFaces = () => model.faces.filter((face) => !(control("inside")?.checked && face.flux));
  const ranges = {}; // of each scale, over the faces that are shown and the whole mission

  function colourOf(face, mode, frame) {
    if (mode === "coating") return rgb(finishes.get(face.finish));
    if (!face[mode]) return rgb("#6b7684");
    const [low, high] = ranges[mode], place = high > low ? (4 * (face[mode][frame] - low)) / (high - low) : 2;
    const step = Math.min(Math.floor(place), 3), [from, to] = SCALES[mode].slice(step, step + 2).map(rgb);
    return from.map((band, at) => band + (to[at] - band) * (place - step));
  }

  // The screen's right, down and nearer. Body +z is down, as it is in a nadir attitude.
  function cameraOn(faces) {
    const [c, s, ct, st] = [Math.cos(view.turn), Math.sin(view.turn), Math.cos(view.tilt), Math.sin(view.tilt)];
    const axes = [[s, -c, 0], [c * st, s * st, ct], [c * ct, s * ct, -st]];
    const points = faces.flatMap((face) => face.pieces.flat());
    const centre = [0, 1, 2].map((axis) => span(points.map((point) => point[axis]))).map(([low, high]) => (low + high) / 2);
    // It fills the canvas whichever way it is turned.
    const radius = span(points.map(([x, y]) => Math.hypot(x - centre[0], y - centre[1])))[1];
    const tall = span(points.map((point) => point[2] - centre[2]))[1] * ct + radius * Math.max(Math.abs(st), 0.3);
    const scale = view.zoom * Math.min((0.42 * canvas.width) / radius, (0.45 * canvas.height) / tall);
    const turned = (vector) => axes.map((axis) => dot(axis, vector));
    const placed = (point) => along([canvas.width / 2, canvas.height / 2, 0], turned(along(point, centre, -1)), scale);
    return { turned, placed };
  }

  function write(text, x, y, colour = "white", align = "center") {
    Object.assign(pen, { textAlign: align, fillStyle: colour, strokeStyle: "#101c2c", lineWidth: 3 * view.dots });
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
  }

  function arrow(from, to, colour, dashed = false) {
    const angle = Math.atan2(to[1] - from[1], to[0] - from[0]), head = 7 * view.dots;
    Object.assign(pen, { strokeStyle: colour, lineWidth: 1.7 * view.dots });
    pen.setLineDash(dashed ? [4 * view.dots, 3 * view.dots] : []);
    pen.stroke(new Path2D(`M${from[0]} ${from[1]}L${to[0]} ${to[1]}`));
    pen.setLineDash([]);
    const barb = (side) => `${to[0] - head * Math.cos(angle + side)} ${to[1] - head * Math.sin(angle + side)}`;
    pen.stroke(new Path2D(`M${barb(0.45)}L${to[0]} ${to[1]}L${barb(-0.45)}`));
  }

  // Arrows from one point, in a corner. One that points away from the reader is dashed.
  function compass(camera, origin, length, arrows) {
    for (const [direction, label, colour] of arrows.filter(([direction]) => direction.some(Boolean))) {
      const turned = camera.turned(direction), tip = along(origin, turned, length);
      arrow(origin, tip, colour, turned[2] < -0.05);
      write(label, tip[0], tip[1] + (turned[1] > 0 ? 11 : -11) * view.dots, colour);
    }
  }

  // Each name goes on the visible pixel nearest the middle of all that is visible of it, unless another is there.
  function writeNames(pieces) {
    const seen = new Map(), stride = Math.ceil(5 * view.dots), taken = [];
    for (let y = 0; y < canvas.height; y += stride) {
      for (let x = 0; x < canvas.width; x += stride) {
        const name = pieces[view.raster.ownerAt(x, y)]?.face.name;
        if (name !== undefined) (seen.get(name) ?? seen.set(name, []).get(name)).push([x, y, 0]);
      }
    }
    for (const [name, spots] of [...seen].sort((a, b) => b[1].length - a[1].length)) {
      const middle = middleOf(spots), off = (spot) => Math.hypot(spot[0] - middle[0], spot[1] - middle[1]);
      const [x, y] = spots.reduce((best, spot) => (off(spot) < off(best) ? spot : best));
      const half = pen.measureText(name).width / 2;
      if (taken.some(([tx, ty, wide]) => Math.abs(tx - x) < wide + half && Math.abs(ty - y) < 14 * view.dots)) continue;
      taken.push([x, y, half]);
      write(name, x, y);
    }
  }

  function drawNormals(pieces) {
    pieces.forEach(({ points, normal, face }, at) => {
      const foot = middleOf(points);
      if (pieces[view.raster.ownerAt(foot[0], foot[1])]?.face === face) arrow(foot, along(foot, normal, 26 * view.dots), "#9df28f");
    });
  }

  function describe(face, frame) {
    const values = Object.keys(SCALES).filter((mode) => face[mode]).map((mode) => `${face[mode][frame]} ${model.units[mode]}`);
    [face.address, face.finish, values.join(",  ")].forEach((line, at) => write(line, 14 * view.dots, (20 + 18 * at) * view.dots, "white", "left"));
  }

  function draw() {
    view.dots = Math.min(Math.max(devicePixelRatio, 1.5), 2);
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((x) => Math.max(Math.round(x * view.dots), 1));
    if (view.raster?.width !== width || view.raster.height !== height) {
      Object.assign(canvas, { width, height });
      view.raster = new Raster(width, height);
    }
    const mode = control("mode").value, frame = Number(control("frame").value), pieces = [];
    const faces = shownFaces(), camera = cameraOn(faces);
    view.raster.clear();
    for (const face of faces) {
      face.pieces.forEach((corners, at) => {
        const normal = camera.turned(face.normals[at]);
        if (normal[2] < 1e-3) return;
        // Only a coating is shaded: any other colour must be read against its scale.
        const light = mode === "coating" ? 0.72 + 0.28 * dot(normal, [-0.4, -0.6, 0.69]) : 1;
        const piece = { face, normal, points: corners.map(camera.placed), colour: colourOf(face, mode, frame).map((x) => x * light) };
        view.raster.fill(piece.points, normal, pieces.push(piece) - 1);
      });
    }
    view.raster.paint(pen, pieces);
    Object.assign(pen, { font: `${12 * view.dots}px system-ui, sans-serif`, textBaseline: "middle", lineJoin: "round" });
    if (control("normals").checked) drawNormals(pieces);
    if (control("names").checked) writeNames(pieces);
    const axes = [..."xyz"].map((name, axis) => [[0, 1, 2].map((at) => Number(at === axis)), `+${name}`, "#b7c3d1"]);
    compass(camera, [62 * view.dots, height - 66 * view.dots, 0], 40 * view.dots, axes);
    const sun = [model.sun[frame], ...(model.shadow[frame] ? ["Sun, hidden", "#a39a6d"] : ["Sun", "#ffd84d"])];
    compass(camera, [width - 100 * view.dots, 88 * view.dots, 0], 62 * view.dots, [sun, [model.planet[frame], "planet", "#6cb8ff"]]);
    const pointed = view.pointer && pieces[view.raster.ownerAt(...view.pointer.map((x) => x * view.dots))];
    if (pointed) describe(pointed.face, frame);
    root.querySelector("output").textContent = model.times[frame];
  }

  function drawLegend() {
    const mode = control("mode").value;
    for (const scale in SCALES) ranges[scale] = span(shownFaces().flatMap((face) => face[scale] ?? []));
    const element = (name, ...content) => {
      const made = document.createElement(name);
      made.append(...content);
      return made;
    };
    const swatch = (background, className = "") => Object.assign(element("i"), { className, style: `background:${background}` });
    const ends = () => ranges[mode].map((value) => `${value} ${model.units[mode]}`);
    const entries =
      mode === "coating" ? [...finishes].map(([finish, colour]) => element("span", swatch(colour), finish))
      : isFinite(ranges[mode][0]) ? [ends()[0], swatch(`linear-gradient(90deg,${SCALES[mode]})`, "scale"), ends()[1]]
      : ["None of these faces sees outside."];
    root.querySelector(".legend").replaceChildren(...entries);
  }

  function move(turn, tilt, zoom = 1) {
    view.turn += turn;
    view.tilt = Math.min(Math.max(view.tilt + tilt, -Math.PI / 2), Math.PI / 2);
    view.zoom = Math.min(Math.max(view.zoom * zoom, 0.3), 40);
    draw();
  }

  const KEYS = { ArrowLeft: [-0.15, 0], ArrowRight: [0.15, 0], ArrowUp: [0, -0.15], ArrowDown: [0, 0.15], "+": [0, 0, 1.2], "-": [0, 0, 1 / 1.2] };
  canvas.onkeydown = (event) => void (KEYS[event.key] && (event.preventDefault(), move(...KEYS[event.key])));
  canvas.onwheel = (event) => void (event.ctrlKey && (event.preventDefault(), move(0, 0, event.deltaY < 0 ? 1.1 : 1 / 1.1)));
  canvas.onpointerdown = (event) => canvas.setPointerCapture(event.pointerId);
  canvas.onpointerleave = () => ((view.pointer = null), draw());
  canvas.onpointermove = (event) => {
    view.pointer = [event.offsetX, event.offsetY];
    if (event.buttons) move(event.movementX / 150, event.movementY / 150);
    else draw();
  };
  control("frame").max = model.times.length - 1;
  control("play").onclick = () => {
    const step = () => ((control("frame").value = (Number(control("frame").value) + 1) % model.times.length), draw());
    view.playing = view.playing ? clearInterval(view.playing) : setInterval(step, 100);
    control("play").textContent = view.playing ? "Pause" : "Play";
  };
  root.oninput = () => (drawLegend(), draw());
  new ResizeObserver(draw).observe(canvas);
  root.oninput();
}
