// Carries out the drawing orders of components/ui/drawing/canvas.py, over Plotly's axes.
(function (epiphase) {
  const { plotOf } = epiphase;
  const GAP = -32768;
  // Corners at unit radius, in Plotly's proportions.
  const CORNERS = {
    square: [[1, 1], [-1, 1], [-1, -1], [1, -1]],
    diamond: [[1.3, 0], [0, 1.3], [-1.3, 0], [0, -1.3]],
    "triangle-up": [[-1.155, 0.5], [1.155, 0.5], [0, -1]],
  };

  function blank(box) {
    const canvas = box.querySelector(":scope > canvas");
    const ratio = window.devicePixelRatio;
    const [width, height] = [box.clientWidth, box.clientHeight].map((size) => Math.round(size * ratio));
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
      // Stretched over a box that is a fraction of a pixel larger, it would blur.
      Object.assign(canvas.style, { width: `${width / ratio}px`, height: `${height / ratio}px` });
    }
    const pen = canvas.getContext("2d");
    pen.resetTransform();
    pen.clearRect(0, 0, width, height);
    pen.scale(ratio, ratio);
    return pen;
  }

  function trace(pen, shape, points, step) {
    pen.beginPath();
    for (let i = 0, down = false; i < points.length; i += 2) {
      const [x, y] = [points[i] * step, points[i + 1] * step];
      if (points[i] === GAP) down = false;
      else if (shape.mark) outline(pen, shape, x, y);
      else if (down) pen.lineTo(x, y);
      else pen.moveTo(x, y), (down = true);
    }
  }

  function outline(pen, { mark, radius }, x, y) {
    if (mark === "circle") {
      pen.moveTo(x + radius, y);
      pen.arc(x, y, radius, 0, 2 * Math.PI);
    } else {
      CORNERS[mark].forEach(([dx, dy], i) => pen[i ? "lineTo" : "moveTo"](x + radius * dx, y + radius * dy));
    }
    pen.closePath();
  }

  epiphase.paint = (box, orders) => {
    const pen = blank(box);
    const bytes = atob(orders.points);
    const buffer = new Uint8Array(bytes.length);
    for (let i = 0; i < bytes.length; i++) buffer[i] = bytes.charCodeAt(i);
    const points = new Int16Array(buffer.buffer);
    const [left, top, width, height] = orders.area;
    let next = 0;
    pen.translate(left, top);
    pen.save();
    pen.beginPath();
    pen.rect(0, 0, width, height);
    pen.clip();
    pen.miterLimit = 2;
    for (const shape of orders.shapes) {
      trace(pen, shape, points.subarray(next, (next += 2 * shape.count)), orders.step);
      if (shape.fill) (pen.fillStyle = shape.fill), pen.fill();
      if (shape.stroke) {
        Object.assign(pen, { strokeStyle: shape.stroke, lineWidth: shape.width });
        pen.setLineDash(shape.dash ?? []);
        pen.stroke();
      }
    }
    pen.restore();
    Object.assign(pen, { strokeStyle: orders.halo, lineWidth: 3, lineJoin: "round" });
    for (const [parts, colour] of orders.labels) {
      const [x, y] = [points[next++] * orders.step, points[next++] * orders.step + orders.baseline];
      pen.fillStyle = colour;
      const widths = parts.map((text, i) => ((pen.font = orders.fonts[i % 2]), pen.measureText(text).width));
      let left = x - widths.reduce((sum, each) => sum + each) / 2;
      parts.forEach((text, i) => {
        pen.font = orders.fonts[i % 2];
        pen.strokeText(text, left, y + (i % 2) * orders.drop);
        pen.fillText(text, left, y + (i % 2) * orders.drop);
        left += widths[i];
      });
    }
    box.classList.add("previewing");
  };

  epiphase.wipe = (box) => {
    blank(box);
    box.classList.remove("previewing");
  };

  // Marks the current values on a figure that is not live, over what has been painted or wiped.
  epiphase.paintCursor = (box, cursor) => {
    const pen = box.querySelector(":scope > canvas").getContext("2d");
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    const { xaxis, yaxis } = plotOf(box.id)?._fullLayout ?? {};
    if (!cursor || !xaxis?.visible) return;
    const x = xaxis.d2p(cursor[0]);
    if (!(x >= 0 && x <= xaxis._length)) return;
    pen.translate(xaxis._offset, yaxis._offset);
    Object.assign(pen, { strokeStyle: getComputedStyle(box).color, lineWidth: 1.5 });
    pen.setLineDash([]);
    pen.beginPath();
    if (cursor[1] === null) {
      pen.moveTo(x, 0);
      pen.lineTo(x, yaxis._length);
    } else {
      const y = yaxis.d2p(cursor[1]);
      if (!(y >= 0 && y <= yaxis._length)) return;
      outline(pen, { mark: "circle", radius: 6 }, x, y);
      Object.assign(pen, { fillStyle: getComputedStyle(box.closest(".card")).backgroundColor, lineWidth: 2.5 });
      pen.fill();
    }
    pen.stroke();
  };
})(window.epiphase);
