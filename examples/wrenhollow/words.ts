import { defineLocale, type KeyOf } from 'tanager/locale';
import en from './en.json' with { type: 'json' };
import fr from './fr.json' with { type: 'json' };

export type Message = KeyOf<typeof en>;

export const localeOf = defineLocale({ name: 'wrenhollow/language', messages: { en, fr }, fallback: 'en' });
