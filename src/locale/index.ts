/**
 * Translations: typed ICU messages, fallbacks, and a switch that shows at once and is remembered.
 * @module tanager/locale
 */
export type { KeyOf, Messages, MessageValues, TranslationGap } from './catalogue.js';
export { defineLocale, type Locale, type LocaleOptions } from './locale.js';
