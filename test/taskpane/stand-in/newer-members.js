/* global Office, OfficeExtension, PowerPoint, Word */
// The office.js on npm is older than Office's own. This runs after it and adds, with its own helpers, the members that
// the pane uses and it lacks. Their names on the wire follow the pattern of the others and are unverified;
// docs/office-hosts.md lists them.
(() => {
  const pascal = (name) => name[0].toUpperCase() + name.slice(1);

  function extend(host) {
    const { BatchApiHelper: batch, Utility: utility, ClientObject, CommonUtility } = OfficeExtension;
    CommonUtility._doApiNotSupportedCheck = true;
    const need = (name, [set, version]) => utility.throwIfApiNotSupported(name, set, version, host);
    const onResult = (type, read) => {
      const inherited = type.prototype._handleResult;
      type.prototype._handleResult = function (value) {
        inherited.call(this, value);
        if (value) read.call(this, value);
      };
    };
    const scalar = (type, name, since) => {
      Object.defineProperty(type.prototype, name, {
        get() {
          utility.throwIfNotLoaded(name, this[`m_${name}`], 'Object', this._isNull);
          need(name, since);
          return this[`m_${name}`];
        },
        set(value) {
          need(name, since);
          this[`m_${name}`] = value;
          batch.invokeSetProperty(this, pascal(name), value, 0);
        },
      });
      onResult(type, function (value) {
        if (pascal(name) in value) this[`m_${name}`] = value[pascal(name)];
      });
    };
    const isCollection = (type) => 'items' in type.prototype;
    const link = (type, name, result, since) =>
      Object.defineProperty(type.prototype, name, {
        configurable: true,
        get() {
          need(name, since);
          return (this[`m_${name}`] ??= batch.createPropertyObject(
            result,
            this,
            pascal(name),
            isCollection(result),
            4,
          ));
        },
      });
    const method = (type, name, result, since) => {
      type.prototype[name] = function (...values) {
        need(name, since);
        if (!result) return batch.invokeMethod(this, pascal(name), 0, values, 0, 0);
        return batch.createMethodObject(result, this, pascal(name), 0, values, isCollection(result), false, null, 0);
      };
    };
    const objectType = () =>
      class extends ClientObject {
        load(fields) {
          return utility.load(this, fields);
        }
      };
    const collectionType = (item) => {
      const type = class extends objectType() {
        get _isCollection() {
          return true;
        }
        get items() {
          utility.throwIfNotLoaded('items', this.m_items, 'Collection', this._isNull);
          return this.m_items;
        }
      };
      onResult(type, function ({ _Items: items }) {
        if (!items) return;
        this.m_items = items.map((value, index) => {
          const child = batch.createChildItemObject(item, true, this, value, index);
          child._handleResult(value);
          return child;
        });
      });
      return type;
    };
    const customXml = (owner, since) => {
      const part = objectType();
      const parts = collectionType(part);
      scalar(part, 'id', since);
      method(part, 'delete', undefined, since);
      method(parts, 'add', part, since);
      method(parts, 'getByNamespace', parts, since);
      link(owner, 'customXmlParts', parts, since);
    };

    if (host === 'Word') {
      customXml(Word.Document, ['WordApi', '1.4']);
      method(Word.Document, 'getContentControls', Word.ContentControlCollection, ['WordApi', '1.5']);
      method(Word.TableRow, 'insertContentControl', Word.ContentControl, ['WordApiDesktop', '1.1']);
      link(Word.TableRow, 'range', Word.Range, ['WordApiDesktop', '1.4']);
      const field = objectType();
      link(Word.Paragraph, 'fields', collectionType(field), ['WordApi', '1.4']);
      scalar(field, 'code', ['WordApi', '1.4']);
      link(field, 'result', Word.Range, ['WordApi', '1.4']);
      method(field, 'select', undefined, ['WordApi', '1.5']);
      onResult(field, function (value) {
        if (value._ReferenceId) this._ReferenceId = value._ReferenceId;
      });
    }
    if (host === 'PowerPoint') {
      const since = (version) => ['PowerPointApi', version];
      const { Presentation, Slide, Shape, TextRange } = PowerPoint;
      const [group, table, cell] = [objectType(), objectType(), objectType()];
      method(Presentation, 'getSelectedSlides', PowerPoint.SlideCollection, since('1.5'));
      method(Presentation, 'getSelectedShapes', PowerPoint.ShapeCollection, since('1.5'));
      method(Presentation, 'getSelectedTextRangeOrNullObject', TextRange, since('1.5'));
      method(Presentation, 'setSelectedSlides', undefined, since('1.5'));
      method(Slide, 'setSelectedShapes', undefined, since('1.5'));
      scalar(TextRange, 'start', since('1.5'));
      scalar(TextRange, 'length', since('1.5'));
      customXml(Presentation, since('1.7'));
      link(Shape, 'group', group, since('1.8'));
      link(group, 'shapes', PowerPoint.ShapeCollection, since('1.8'));
      method(Shape, 'getTable', table, since('1.8'));
      method(table, 'getCellOrNullObject', cell, since('1.8'));
      scalar(cell, 'text', since('1.8'));
      scalar(table, 'rowCount', since('1.8'));
      const [rows, row] = [objectType(), objectType()];
      link(table, 'rows', rows, since('1.9'));
      method(rows, 'add', undefined, since('1.9'));
      method(rows, 'getItemAt', row, since('1.9'));
      method(row, 'delete', undefined, since('1.9'));
      scalar(row, 'height', since('1.9'));
      scalar(cell, 'textRuns', since('1.9'));
      scalar(cell, 'horizontalAlignment', since('1.9'));
      link(cell, 'fill', PowerPoint.ShapeFill, since('1.9'));
      scalar(Shape, 'altTextDescription', since('1.10'));
    }
  }

  const ready = Office.onReady().then(({ host }) => extend(host));
  const onReady = Office.onReady;
  Office.onReady = (callback) => ready.then(() => onReady(callback));
})();
