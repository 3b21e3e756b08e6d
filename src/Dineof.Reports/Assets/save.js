// Gives each figure buttons that save it as it is now shown.
'use strict';
{
  const source = svg => new XMLSerializer().serializeToString(svg);

  const formats = {
    svg: async svg => new Blob([source(svg)], { type: 'image/svg+xml' }),
    png: async svg => {
      const sharpness = 3;
      const image = new Image();
      image.src = 'data:image/svg+xml;charset=utf-8,' + encodeURIComponent(source(svg));
      await image.decode();
      const canvas = document.createElement('canvas');
      canvas.width = sharpness * svg.viewBox.baseVal.width;
      canvas.height = sharpness * svg.viewBox.baseVal.height;
      canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
      return new Promise(resolve => canvas.toBlob(resolve));
    },
  };

  for (const figure of document.querySelectorAll('figure')) {
    const buttons = figure.querySelector('figcaption').appendChild(document.createElement('div'));
    buttons.className = 'save';
    for (const [extension, encode] of Object.entries(formats)) {
      const button = buttons.appendChild(document.createElement('button'));
      button.textContent = extension.toUpperCase();
      button.title = `Save this figure as ${button.textContent}`;
      button.onclick = async () => {
        const link = document.createElement('a');
        link.href = URL.createObjectURL(await encode(figure.querySelector('svg')));
        link.download = [figure.dataset.name, figure.dataset.scene].filter(Boolean).join('-').replace(/[^\w-]+/g, '-') + '.' + extension;
        link.click();
        setTimeout(() => URL.revokeObjectURL(link.href), 60000);
      };
    }
  }
}
