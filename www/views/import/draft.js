// The files and options of an import, as the user changes them.

import { readFiles } from '../../control/files.js';

/** @import { ColumnChoice, ColumnReading, Holds, ReadOptions, Role, Setting, Source } from '../../../pkg/twufp.js' */

/** The options whose value is one text. @typedef {Exclude<keyof ReadOptions, Lists | Switches>} TextOption */
/** @typedef {'columns' | 'where' | 'files'} Lists */
/** @typedef {'skipBadRows' | 'capacityIsOptional'} Switches */

export class Draft {
  /**
   * @param {Source} source
   * @param {() => void} onChange
   */
  constructor(source, onChange) {
    /** Replaced on every change, so it can be handed on. */
    this.source = source;
    this.onChange = onChange;
  }

  get options() {
    return this.source.options;
  }

  /** @param {Partial<ReadOptions>} changes */
  set(changes) {
    this.source = { ...this.source, options: { ...this.options, ...changes } };
    this.onChange();
  }

  /**
   * Takes one of the answers that a problem suggests.
   * @param {Setting} setting
   * @param {string} answer
   */
  answer({ option }, answer) {
    if (option === 'where') return this.set({ where: [...(this.options.where ?? []), answer] });
    if (option !== 'columns') return this.set({ [option]: answer });
    const at = answer.lastIndexOf('=');
    const [role, unit] = answer.slice(at + 1).split(':');
    this.#addChoice({ header: answer.slice(0, at), role: /** @type {Role} */ (role) || undefined, unit });
  }

  /**
   * @param {ColumnReading} column
   * @returns {ColumnChoice | undefined}
   */
  choiceFor({ source, header }) {
    return this.options.columns?.find((choice) => choice.source === source && choice.header === header);
  }

  /**
   * @param {ColumnReading} column
   * @param {Pick<ColumnChoice, 'role' | 'unit'>} changes
   */
  chooseColumn(column, changes) {
    this.#addChoice({ ...this.choiceFor(column), source: column.source, header: column.header, ...changes });
  }

  /** A role belongs to one column, so the choice takes it from any that was given it before. @param {ColumnChoice} choice */
  #addChoice(choice) {
    const others = (this.options.columns ?? [])
      .filter(({ source, header }) => source !== choice.source || header !== choice.header)
      .map((other) => {
        const isRival = other.source === choice.source && other.role === choice.role && choice.role !== 'unused';
        return isRival ? { ...other, role: undefined } : other;
      });
    this.set({ columns: [...others, choice] });
  }

  /**
   * @param {string} header
   * @returns {string} The value that this column must have, or nothing.
   */
  filterOf(header) {
    return this.options.where?.find((filter) => filter.startsWith(`${header}=`))?.slice(header.length + 1) ?? '';
  }

  /**
   * @param {string} header
   * @param {string} value Empty to keep all rows.
   */
  filter(header, value) {
    const others = (this.options.where ?? []).filter((filter) => !filter.startsWith(`${header}=`));
    this.set({ where: value ? [...others, `${header}=${value}`] : others });
  }

  /**
   * @param {string} name
   * @param {Holds} [holds] If not given, the file's content decides.
   */
  mark(name, holds) {
    const others = (this.options.files ?? []).filter((choice) => choice.name !== name);
    this.set({ files: holds ? [...others, { name, holds }] : others });
  }

  /**
   * Adds a file of the capacity or the price, in place of the number or the file that was given for it before.
   * @param {File} file
   * @param {'capacity' | 'price'} holds
   */
  async addFile(file, holds) {
    const [added] = await readFiles([file]);
    for (const choice of this.options.files ?? []) if (choice.holds === holds) this.removeFile(choice.name);
    if (this.source.files.some(({ name }) => name === added.name)) added.name = `${added.name} (${holds})`;
    this.source = { ...this.source, files: [...this.source.files, added] };
    this.set({ [holds]: undefined });
    this.mark(added.name, holds);
  }

  /** @param {string} name */
  removeFile(name) {
    this.source = { ...this.source, files: this.source.files.filter((file) => file.name !== name) };
    this.mark(name);
  }
}
