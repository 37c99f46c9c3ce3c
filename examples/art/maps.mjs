import { save } from './raster.mjs';

const LEVEL = String.raw`
                                                        
                                                        
                                      o o o             
                                     -------          o 
                   o o                              SSSS
                  -----          --                 SSSS
                             o               ---    SSSS
             /##\                                   SSSS
            /####\     e    SSS      o  e  o     /##SSSS
  P  b ,   /######\  ,   b  SSS^^^  ,     b  ,  /###SSSS
########################################################
########################################################
########################################################`
  .split('\n')
  .slice(1);

const TILES = { '/': 3, '\\': 4, S: 5, '-': 6, '^': 8, b: 9, ',': 10 };
const earth = (above) => ({ '#': 2, S: 2, '/': 12, '\\': 13 })[above] ?? 1;
const layer = (id, name, kinds) => {
  const rows = LEVEL.map((row, y) =>
    row
      .split('')
      .map((kind, x) => (kinds.includes(kind) ? (TILES[kind] ?? earth(LEVEL[y - 1][x])) : 0))
      .join(),
  );
  return ` <layer id="${id}" name="${name}" width="56" height="13">\n  <data encoding="csv">\n${rows.join(',\n')}\n</data>\n </layer>`;
};
const objects = LEVEL.flatMap((row, y) =>
  row.split('').flatMap((kind, x) => {
    const type = { P: 'player', o: 'coin', e: 'slime' }[kind];
    return type
      ? `  <object id="${y * 56 + x}" type="${type}" x="${x * 16}" y="${y * 16}" width="16" height="16"/>`
      : [];
  }),
);
const hills = (id, name, y, parallax) =>
  ` <imagelayer id="${id}" name="${name}" offsety="${y}" parallaxx="${parallax}" repeatx="1">\n  <image source="../${name}.png"/>\n </imagelayer>`;

save(
  'maps/meadow.tmx',
  `<?xml version="1.0" encoding="UTF-8"?>
<map version="1.10" orientation="orthogonal" renderorder="right-down" width="56" height="13" tilewidth="16" tileheight="16"
  infinite="0" backgroundcolor="#a8dcff">
 <tileset firstgid="1" source="meadow.tsx"/>
${[hills(1, 'far-hills', 40, 0.2), hills(2, 'near-hills', 100, 0.5), layer(3, 'Ground', '#/\\S-'), layer(4, 'Spikes', '^')].join('\n')}
 <objectgroup id="5" name="Cast">
${objects.join('\n')}
 </objectgroup>
${layer(6, 'Plants', 'b,')}
</map>
`,
);

export const shaped = (id, shape, more = '') =>
  ` <tile id="${id}">${more}<objectgroup><object id="1" x="0" y="0"${shape}</object></objectgroup></tile>`;
save(
  'maps/meadow.tsx',
  `<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" name="meadow" tilewidth="16" tileheight="16" tilecount="16" columns="8">
 <image source="../tiles.png" width="128" height="32"/>
${[0, 1, 4, 11, 12].map((id) => shaped(id, ' width="16" height="16">')).join('\n')}
${shaped(2, '><polygon points="0,16 16,0 16,16"/>')}
${shaped(3, '><polygon points="0,0 16,16 0,16"/>')}
${shaped(5, ' width="16" height="5">', '<properties><property name="oneWay" type="bool" value="true"/></properties>')}
 <tile id="9"><animation><frame tileid="9" duration="500"/><frame tileid="10" duration="500"/></animation></tile>
</tileset>
`,
);
