// Chooses what the search holds: each section of the manual, and each name of the API once.
import { DocumentReflection } from 'typedoc';
import { anchorOf } from './anchors.mjs';
import { manual } from './contents.mjs';

const [PAGE_BOOST, SECTION_BOOST, MEMBER_BOOST] = [3, 2, 0.5];

/** Entries for the search alone, which lead into their page. The page itself is found by its opening. */
function splitIntoSections(document, markdown) {
  const [opening, ...sections] = markdown.split(/^#{2,3} /m);
  const entry = (name, parent, text, anchor, relevanceBoost) => {
    const url = `${document.frontmatter.path}.html${anchor}`;
    return Object.assign(new DocumentReflection(name, parent, [{ kind: 'text', text: wordsOf(text) }], { url }), {
      relevanceBoost,
    });
  };
  return [
    entry(document.name, document.parent, opening, '', PAGE_BOOST),
    ...sections.map((text) => {
      const [heading] = text.split('\n');
      return entry(heading, document, text, `#${anchorOf(heading)}`, SECTION_BOOST);
    }),
  ];
}

function wordsOf(markdown) {
  return markdown.replace(/\]\([^)]*\)/g, ' ').replace(/[^\p{L}\p{N}]+/gu, ' ');
}

/** Tells one declaration from another, wherever it is inherited. */
function identityOf({ name, comment, signatures, getSignature }) {
  const { summary = [] } = comment ?? signatures?.[0].comment ?? getSignature?.comment ?? {};
  return [name, ...summary.map(({ text }) => text)].join();
}

export function chooseEntries(index) {
  const listed = new Set(index.searchResults.filter(({ flags }) => !flags.isInherited).map(identityOf));
  index.searchResults = index.searchResults.flatMap((reflection) => {
    // Every widget has the `drag` of `Widget`, and every screen the `tween` of `Buffer`.
    if (reflection.flags.isInherited && listed.has(identityOf(reflection))) return [];
    listed.add(identityOf(reflection));
    if (!reflection.isDocument()) {
      if (!reflection.parent.parent?.isProject()) reflection.relevanceBoost = MEMBER_BOOST;
      return reflection;
    }
    const page = manual.find(({ path }) => path === reflection.frontmatter.path);
    return page ? splitIntoSections(reflection, page.markdown) : reflection;
  });
}
