/**
 * Widgets, skins, ready screens, drag and drop, on-screen controls and gestures.
 * @module tanager/ui
 */
export { DragAndDrop, type DragAndDropOptions, type DragSource, type DropTarget } from './drag/drag-and-drop.js';
export { type EntranceOptions, tweenIn, tweenOut } from './entrances.js';
export { type GestureHandlers, Gestures } from './gestures.js';
export { Confirm, Popup, Menu, type MenuOptions } from './screens/popup.js';
export { type Answer, Dialogue, type DialogueOptions } from './screens/dialogue.js';
export { Settings, type SettingsOptions } from './screens/settings.js';
export type { Look, Looks, Part, PartContext, PartState, PictureLook } from './skin/looks.js';
export { type AtlasSkinOptions, Skin, type SkinOptions } from './skin/skin.js';
export { takesText, TextEditor, type TextEditorOptions } from './text-editor.js';
export { type Theme, themeOf } from './theme.js';
export { tooltip, type TooltipOptions } from './tooltip.js';
export { type TouchButton, TouchControls, type TouchControlsOptions, type TouchPlace } from './touch-controls.js';
export type { Placement } from './layout.js';
export { Ui, type UiOptions } from './ui.js';
export { centerOf, type Description, drawPart, Widget, type WidgetOptions } from './widget.js';
export { Button, type ButtonOptions } from './widgets/button.js';
export { Column, type ContainerOptions, Panel, Row, Spacer } from './widgets/containers.js';
export { Label, type LabelOptions, ProgressBar } from './widgets/displays.js';
export { Dropdown, type DropdownOptions } from './widgets/dropdown.js';
export {
  Choice,
  type ChoiceOptions,
  Slider,
  type SliderOptions,
  Toggle,
  type ValueOptions,
} from './widgets/form-controls.js';
export { Grid, type GridLayoutOptions } from './widgets/grid.js';
export { Picture, type PictureOptions } from './widgets/picture.js';
export { RichLabel, type RichLabelOptions } from './widgets/rich-label.js';
export { ScrollList, type ScrollListOptions } from './widgets/scroll-list.js';
export { type Tab, Tabs } from './widgets/tabs.js';
export { TextField, type TextFieldOptions } from './widgets/text-field.js';
export { Tree, type TreeNode, type TreeOptions } from './widgets/tree.js';
export { VirtualList, type VirtualListOptions } from './widgets/virtual-list.js';
export type { Wording } from './wording.js';
