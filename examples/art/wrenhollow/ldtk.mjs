// The records of an LDtk 1.5.3 project, with the settings that the editor expects to find in each.
import { createHash } from 'node:crypto';
import { COLUMNS, TILE } from './tiles.mjs';

const VERSION = '1.5.3';
export const TILESET = { uid: 1, relPath: 'tiles.aseprite' };
let lastUid = TILESET.uid;

export function newUid() {
  lastUid++;
  return lastUid;
}

/** The same name always has the same iid, so saved games outlast a change of the maps. */
export function iidOf(name) {
  const digits = createHash('sha1').update(name).digest('hex');
  return digits.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-1$3-8$4-$5');
}

const nulls = (names) => Object.fromEntries(names.split(' ').map((name) => [name, null]));

export function enumDef(identifier, ids) {
  const values = ids.map((id) => ({ id, tileRect: null, color: 0xffd152 }));
  return {
    identifier,
    uid: newUid(),
    values,
    tags: [],
    ...nulls('iconTilesetUid externalRelPath externalFileChecksum'),
  };
}

/** `kind` is the name of a plain type, or an enum's definition. */
export function fieldDef(identifier, kind) {
  const isEnum = typeof kind !== 'string';
  return {
    identifier,
    __type: isEnum ? `LocalEnum.${kind.identifier}` : kind,
    uid: newUid(),
    type: isEnum ? `F_Enum(${kind.uid})` : `F_${kind}`,
    isArray: false,
    canBeNull: kind !== 'Int' && kind !== 'Color',
    editorDisplayMode: kind === 'EntityRef' ? 'RefLinkBetweenCenters' : 'ValueOnly',
    editorDisplayScale: 1,
    editorDisplayPos: 'Above',
    editorLinkStyle: 'CurvedArrow',
    editorAlwaysShow: false,
    editorShowInWorld: true,
    editorCutLongValues: true,
    useForSmartColor: false,
    exportToToc: false,
    searchable: false,
    symmetricalRef: false,
    autoChainRef: false,
    allowOutOfLevelRef: true,
    allowedRefs: 'Any',
    allowedRefTags: [],
    ...nulls('doc arrayMinLength arrayMaxLength editorDisplayColor editorTextSuffix editorTextPrefix min max regex'),
    ...nulls('acceptFileTypes defaultOverride textLanguageMode allowedRefsEntityUid tilesetUid'),
  };
}

function editorValue(type, value) {
  if (type === 'Int') return { id: 'V_Int', params: [value] };
  if (type === 'Color') return { id: 'V_Int', params: [parseInt(value.slice(1), 16)] };
  return { id: 'V_String', params: [value.entityIid ?? value] };
}

export function fieldInstances(defs, values) {
  return defs.map(({ identifier, __type, uid }) => {
    const value = values[identifier] ?? null;
    const realEditorValues = value === null ? [] : [editorValue(__type, value)];
    return { __identifier: identifier, __type, __value: value, __tile: null, defUid: uid, realEditorValues };
  });
}

export function entityDef(identifier, color, fields = {}, resizable = false) {
  return {
    identifier,
    uid: newUid(),
    tags: [],
    exportToToc: false,
    allowOutOfBounds: false,
    width: TILE,
    height: TILE,
    resizableX: resizable,
    resizableY: resizable,
    keepAspectRatio: false,
    tileOpacity: 1,
    fillOpacity: 0.6,
    lineOpacity: 1,
    hollow: false,
    color,
    renderMode: 'Rectangle',
    showName: true,
    tileRenderMode: 'FitInside',
    nineSliceBorders: [],
    maxCount: 0,
    limitScope: 'PerLevel',
    limitBehavior: 'MoveLastOne',
    pivotX: 0,
    pivotY: 0,
    fieldDefs: Object.entries(fields).map(([name, kind]) => fieldDef(name, kind)),
    ...nulls('doc minWidth maxWidth minHeight maxHeight tilesetId tileRect uiTileRect'),
  };
}

export function layerDef(identifier, type, intGridValues = []) {
  return {
    __type: type,
    identifier,
    type,
    uid: newUid(),
    gridSize: TILE,
    guideGridWid: 0,
    guideGridHei: 0,
    displayOpacity: type === 'IntGrid' ? 0.4 : 1,
    inactiveOpacity: 1,
    hideInList: false,
    hideFieldsWhenInactive: false,
    canSelectWhenInactive: true,
    renderInWorldView: true,
    pxOffsetX: 0,
    pxOffsetY: 0,
    parallaxFactorX: 0,
    parallaxFactorY: 0,
    parallaxScaling: true,
    requiredTags: [],
    excludedTags: [],
    uiFilterTags: [],
    useAsyncRender: false,
    intGridValues: intGridValues.map(([name, color], i) => ({
      value: i + 1,
      identifier: name,
      color,
      tile: null,
      groupUid: 0,
    })),
    intGridValuesGroups: [],
    autoRuleGroups: [],
    tilesetDefUid: type === 'Tiles' ? TILESET.uid : null,
    tilePivotX: 0,
    tilePivotY: 0,
    ...nulls('doc uiColor autoTilesKilledByOtherLayerUid autoSourceLayerDefUid biomeFieldUid'),
  };
}

export function layerInstance(def, level, content) {
  return {
    __identifier: def.identifier,
    __type: def.type,
    __cWid: level.pxWid / TILE,
    __cHei: level.pxHei / TILE,
    __gridSize: TILE,
    __opacity: def.displayOpacity,
    __pxTotalOffsetX: 0,
    __pxTotalOffsetY: 0,
    __tilesetDefUid: def.tilesetDefUid,
    __tilesetRelPath: def.tilesetDefUid && TILESET.relPath,
    iid: iidOf(`${level.identifier} ${def.identifier}`),
    levelId: level.uid,
    layerDefUid: def.uid,
    pxOffsetX: 0,
    pxOffsetY: 0,
    visible: true,
    optionalRules: [],
    intGridCsv: [],
    autoLayerTiles: [],
    seed: 1,
    overrideTilesetUid: null,
    gridTiles: [],
    entityInstances: [],
    ...content,
  };
}

export function emptyLevel(identifier, worldX, columns, rows, color) {
  return {
    identifier,
    iid: iidOf(identifier),
    uid: newUid(),
    worldX,
    worldY: 0,
    worldDepth: 0,
    pxWid: columns * TILE,
    pxHei: rows * TILE,
    __bgColor: color,
    bgColor: color,
    useAutoIdentifier: false,
    bgPivotX: 0.5,
    bgPivotY: 0.5,
    __smartColor: '#ADADB5',
    __neighbours: [],
    ...nulls('bgRelPath bgPos __bgPos externalRelPath'),
  };
}

export function tilesetDef(rows) {
  return {
    __cWid: COLUMNS,
    __cHei: rows,
    identifier: 'Tiles',
    ...TILESET,
    pxWid: COLUMNS * TILE,
    pxHei: rows * TILE,
    tileGridSize: TILE,
    spacing: 0,
    padding: 0,
    tags: [],
    enumTags: [],
    customData: [],
    savedSelections: [],
    ...nulls('embedAtlas tagsSourceEnumUid cachedPixelData'),
  };
}

export function project(defs, levels) {
  return {
    __header__: {
      fileType: 'LDtk Project JSON',
      app: 'LDtk',
      doc: 'https://ldtk.io/json',
      schema: 'https://ldtk.io/files/JSON_SCHEMA.json',
      appAuthor: "Sebastien 'deepnight' Benard",
      appVersion: VERSION,
      url: 'https://ldtk.io',
    },
    iid: iidOf('project'),
    jsonVersion: VERSION,
    appBuildId: 473702,
    nextUid: newUid(),
    identifierStyle: 'Free',
    toc: [],
    worldLayout: 'Free',
    worldGridWidth: 256,
    worldGridHeight: 256,
    defaultLevelWidth: 480,
    defaultLevelHeight: 320,
    defaultPivotX: 0,
    defaultPivotY: 0,
    defaultGridSize: TILE,
    defaultEntityWidth: TILE,
    defaultEntityHeight: TILE,
    bgColor: '#2A1D33',
    defaultLevelBgColor: '#1F5244',
    minifyJson: true,
    externalLevels: false,
    exportTiled: false,
    simplifiedExport: false,
    imageExportMode: 'None',
    exportLevelBg: true,
    backupOnSave: false,
    backupLimit: 10,
    levelNamePattern: 'Level_%idx',
    customCommands: [],
    flags: [],
    ...nulls('pngFilePattern backupRelPath tutorialDesc'),
    defs: { ...defs, externalEnums: [] },
    levels,
    worlds: [],
    dummyWorldIid: iidOf('world'),
  };
}
