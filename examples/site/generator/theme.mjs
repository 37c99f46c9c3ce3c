// TypeDoc's own theme, with the manual's and the gallery's contents beside their pages.
import { DefaultTheme, DefaultThemeRenderContext, JSX, KindRouter, ReflectionKind } from 'typedoc';
import { chapters, shelves } from './contents.mjs';
import { TOP } from './paths.mjs';

const element = JSX.createElement;

export const PARTS = {
  Manual: `${TOP}manual/tutorial.html`,
  Gallery: `${TOP}gallery.html`,
  Playground: `${TOP}playground.html`,
  API: `${TOP}modules.html`,
};

/** A document is at the `path` that its front matter gives, and an entry of the search at its `url`. */
export class SiteRouter extends KindRouter {
  getIdealBaseName(reflection) {
    return reflection.isDocument() ? reflection.frontmatter.path : super.getIdealBaseName(reflection);
  }

  getFullUrl(target) {
    return target.frontmatter?.url ?? super.getFullUrl(target);
  }
}

function contents(groups, url) {
  const link = ({ title, path }) => {
    const current = `${path}.html` === url ? 'page' : undefined;
    return element('a', { href: `${TOP}${path}.html`, 'aria-current': current }, title);
  };
  const group = ({ heading, pages }) => [element('h3', null, heading), pages.map(link)];
  return element('nav', { class: 'contents', 'aria-label': 'Contents' }, groups.map(group));
}

class SiteContext extends DefaultThemeRenderContext {
  constructor(router, theme, page, options) {
    super(router, theme, page, options);
    const isProse = page.model.isDocument?.() || page.url === 'index.html';
    if (!isProse) return;
    const isGallery = /^(examples\/|gallery|playground)/.test(page.url);
    this.navigation = () => contents(isGallery ? shelves : chapters, page.url);
    // These pages have a heading of their own, and no members to filter.
    this.header = () => null;
    this.settings = () => null;
  }
}

export class SiteTheme extends DefaultTheme {
  ContextClass = SiteContext;

  buildNavigation(project) {
    return super.buildNavigation(project).filter(({ kind }) => kind !== ReflectionKind.Document);
  }
}

export function head() {
  return [
    element('link', { rel: 'icon', href: `${TOP}run/hero.png` }),
    element('link', { rel: 'stylesheet', href: `${TOP}code/site.css` }),
    element('script', { type: 'module', src: `${TOP}code/site.js` }),
  ];
}
