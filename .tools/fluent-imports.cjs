// A webpack loader. Fluent's icon index is tens of megabytes of source, and its own components import from it.
// Naming each icon's file in its place saves most of the build's time and changes nothing in the bundle.
const INDEX_IMPORT = /import\s*\{([^}]+)\}\s*from\s*['"]@fluentui\/react-icons['"];?/g;
const ICON = /^(\w+?)(?:\d\d)?(?:Regular|Filled)$/;

function fileOf(name) {
  const family = ICON.exec(name)?.[1];
  return family ? `svg/${family.replace(/(?<=[a-z])(?=[A-Z\d])/g, '-').toLowerCase()}` : 'utils';
}

module.exports = (source) =>
  source.replace(INDEX_IMPORT, (_, list) =>
    list
      .split(',')
      .map((entry) => entry.trim())
      .filter(Boolean)
      .map((entry) => `import { ${entry} } from '@fluentui/react-icons/${fileOf(entry.split(/\s/)[0])}';`)
      .join(''),
  );
