// Repaints a fill's maps for the scene that the slider is at. Each scene is planes of palette codes: values, errors, flags and,
// if there is one, the analysis and its errors. Values and errors span the scene's own ranges.
'use strict';
for (const viewer of document.querySelectorAll('.viewer')) {
  const find = selector => viewer.querySelector(selector);
  const data = JSON.parse(find('script').textContent);
  const slider = find('input');
  const panels = [...viewer.querySelectorAll('.panel')];
  const hasAnalysis = panels.length > 4;
  const cells = data.width * data.height;
  const topLevel = 255 - data.firstLevel;
  const bytes = text => Uint8Array.from(atob(text), character => character.charCodeAt(0));
  const canvas = Object.assign(document.createElement('canvas'), { width: data.width, height: data.height });
  let shown;

  const unpack = async frame => {
    const stream = new Response(bytes(frame.planes)).body.pipeThrough(new DecompressionStream('deflate'));
    const codes = new Uint8Array(await new Response(stream).arrayBuffer());
    for (let i = 1; i < codes.length; i++) codes[i] += codes[i - 1];
    const plane = index => codes.subarray(index * cells, (index + 1) * cells);
    return { frame, values: plane(0), errors: plane(1), flags: plane(2), analysis: plane(3), analysisErrors: plane(4) };
  };

  const valueOf = (code, scale) => scale.low + (code - data.firstLevel) / topLevel * (scale.high - scale.low);

  const paint = (panel, colours, codeAt) => {
    const image = new ImageData(data.width, data.height);
    image.data.fill(255);
    for (let cell = 0; cell < cells; cell++) {
      const colour = 3 * codeAt(cell);
      for (let channel = 0; channel < 3; channel++) image.data[4 * cell + channel] = colours[colour + channel];
    }
    canvas.getContext('2d').putImageData(image, 0, 0);
    panel.querySelector('image').setAttribute('href', canvas.toDataURL());
  };

  const paintLayer = (panel, layer, codes, hidesGaps) => {
    const own = shown.frame[layer];
    const scale = find('select').selectedIndex === 0 ? own : data[layer].overall;
    const rescaled = Uint8ClampedArray.from({ length: 256 }, (_, code) => code < data.firstLevel ? code :
      data.firstLevel + Math.max(0, (valueOf(code, own) - scale.low) / (scale.high - scale.low) * topLevel));
    const flags = shown.flags;
    paint(panel, bytes(data[layer].colours), cell => hidesGaps && flags[cell] >= data.firstFilled ? data.cloud : rescaled[codes[cell]]);

    const height = panel.querySelector('image').height.baseVal.value;
    panel.querySelector('.labels').replaceChildren(...Object.entries(scale.labels).map(([label, position]) => {
      const text = document.createElementNS(panel.namespaceURI, 'text');
      text.setAttribute('y', 4 - position * height);
      text.textContent = '- ' + label;
      return text;
    }));
  };

  const show = async () => {
    const index = slider.valueAsNumber;
    const scene = await unpack(data.frames[index]);
    if (index !== slider.valueAsNumber) return;
    shown = scene;
    paintLayer(panels[0], 'values', scene.values, true);
    paintLayer(panels[1], 'values', scene.values);
    paintLayer(panels[hasAnalysis ? 4 : 2], 'errors', scene.errors);
    if (hasAnalysis) {
      paintLayer(panels[2], 'values', scene.analysis);
      paintLayer(panels[5], 'errors', scene.analysisErrors);
    }
    paint(panels[3], bytes(data.flagColours), cell => scene.flags[cell]);
    const date = scene.frame.label.split(' · ')[0];
    const title = panels[0].querySelector('text');
    title.textContent = title.textContent.replace(/[^,]*$/, ' ' + date);
    find('figure').dataset.scene = date;
    find('output').textContent = scene.frame.label;
  };

  const describe = (layer, code) => {
    const scale = shown.frame[layer];
    const decimals = Math.min(20, Math.max(0, -Math.floor(Math.log10((scale.high - scale.low) / 50))));
    const value = data[layer].isLog ? (10 ** valueOf(code, scale)).toPrecision(2) : valueOf(code, scale).toFixed(decimals);
    const bound = code === 255 ? 'at least' : code === data.firstLevel ? 'at most' : 'about';
    return `${bound} ${value} ${data[layer].units}`.trim();
  };

  for (const image of panels.map(panel => panel.querySelector('image'))) {
    image.onpointerleave = () => find('.readout').textContent = '';
    image.onpointermove = event => {
      const box = image.getBoundingClientRect();
      const [across, down] = [(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height];
      const cell = Math.floor(down * data.height) * data.width + Math.floor(across * data.width);
      const origin = shown?.flags[cell] >= data.firstFilled ? 'Filled' : 'Observed';
      const say = (name, values, errors) =>
        `${name}: ${describe('values', values[cell])}, with an error of ${describe('errors', errors[cell])}`;
      const analysed = () => hasAnalysis ? '. ' + say('Analysis', shown.analysis, shown.analysisErrors) : '';
      find('.readout').textContent = shown?.values[cell] >= data.firstLevel ? say(origin, shown.values, shown.errors) + analysed() : '';
    };
  }

  slider.oninput = find('select').onchange = show;
  find('.back').onclick = () => { slider.stepDown(); show(); };
  find('.next').onclick = () => { slider.stepUp(); show(); };
  show();
}
