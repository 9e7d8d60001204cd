/** The page: which program is open, and the controls above it. */

import { byId } from './dom.ts';
import { Draft, rememberedAmong, standingDrafts } from './drafts.ts';
import { Editor } from './editor/editor.ts';
import { fragmentOf, readFragment } from './link.ts';
import { namesOfSwitches, type Program, type Switches, switchesNamed } from './program.ts';
import { Results } from './results.ts';

const LINK_PROBLEMS = {
  damaged: 'This link is damaged or cut short, so its program cannot be opened.',
  newer: 'This link was made by a newer playground, so its program cannot be opened.',
};

function notify(text: string, link = ''): void {
  byId('notice').hidden = text === '';
  byId('notice-text').textContent = text;
  const field = byId<HTMLInputElement>('link');
  field.hidden = link === '';
  field.value = link;
  if (link) field.select();
}

class Playground {
  private readonly editor = new Editor(() => this.save());
  private readonly results = new Results(this.editor, () => this.program);
  private readonly chooser = byId<HTMLSelectElement>('programs');
  private readonly switchBoxes = [...byId('switches').querySelectorAll('input')];
  private readonly drafts = standingDrafts();
  private draft = this.drafts[0];

  start(): void {
    const actions: Record<string, () => void> = {
      run: () => this.results.run(),
      stop: () => this.results.stop(),
      share: () => this.share(),
      reset: () => this.reset(),
      next: () => this.choose(this.drafts[this.drafts.indexOf(this.draft) + 1]),
      dismiss: () => notify(''),
    };
    for (const [id, action] of Object.entries(actions)) byId(id).addEventListener('click', action);
    this.chooser.addEventListener('change', () => this.choose(this.drafts[this.chooser.selectedIndex]));
    byId('switches').addEventListener('change', () => {
      this.editor.configure(this.program.switches);
      this.save();
    });
    addEventListener('keydown', (event) => this.press(event));
    addEventListener('click', ({ target }) => this.closeMenus(target as Node));
    addEventListener('hashchange', () => this.openAddress());
    this.openAddress();
  }

  private get program(): Program {
    const names = this.switchBoxes.filter(({ checked }) => checked).map(({ name }) => name);
    return { text: this.editor.text, switches: switchesNamed(names) };
  }

  private press(event: KeyboardEvent): void {
    if (event.key === 'Escape') this.closeMenus(null);
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    if (event.shiftKey) this.results.stop();
    else this.results.run();
  }

  private closeMenus(clicked: Node | null): void {
    for (const menu of document.querySelectorAll('details')) if (!menu.contains(clicked)) menu.open = false;
  }

  private async openAddress(): Promise<void> {
    const { hash } = location;
    const linked = await readFragment(hash);
    if (hash !== location.hash) return;
    if (typeof linked === 'string') {
      this.open(rememberedAmong(this.drafts));
      if (linked !== 'none') notify(LINK_PROBLEMS[linked]);
      return;
    }
    if (!this.drafts.some(({ id }) => id === hash)) this.drafts.push(new Draft('link', hash, 'Shared program', linked));
    this.open(this.drafts.find(({ id }) => id === hash) as Draft);
    notify('This program came with a link, and has not been run. Your own are in the list above, as you left them.');
  }

  private choose(draft: Draft): void {
    history.replaceState(null, '', draft.kind === 'link' ? draft.id : location.pathname + location.search);
    draft.remember();
    this.open(draft);
  }

  private open(draft: Draft): void {
    const { program } = draft;
    this.draft = draft;
    this.showSwitches(program.switches);
    this.editor.open(program);
    notify('');
    this.chooser.replaceChildren(...this.drafts.map((each) => new Option(titleOf(each), each.id)));
    this.chooser.value = draft.id;
    byId<HTMLButtonElement>('next').disabled = draft.kind !== 'example';
    this.showEdits();
    // Only the page's own text runs unasked.
    if (draft.kind === 'example' && !draft.isEdited) this.results.run(true);
    else this.results.clear();
  }

  private showSwitches(switches: Switches): void {
    const names = namesOfSwitches(switches);
    for (const box of this.switchBoxes) box.checked = names.includes(box.name);
  }

  private showEdits(): void {
    const { draft } = this;
    const count = this.switchBoxes.filter(({ checked }) => checked).length;
    this.chooser.selectedOptions[0].text = titleOf(draft);
    byId('reset').hidden = draft.kind === 'own' || !draft.isEdited;
    byId('switch-count').textContent = count > 0 ? String(count) : '';
  }

  private save(): void {
    // The link that is shown no longer holds this program.
    if (!byId('link').hidden) notify('');
    if (!this.draft.save(this.program)) notify('This browser is not saving your program. Copy it before you leave.');
    this.draft.remember();
    this.showEdits();
    this.results.noteEdit();
  }

  private reset(): void {
    const { text, switches } = this.draft.original;
    this.showSwitches(switches);
    this.editor.configure(switches);
    this.editor.replaceText(text);
    this.save();
  }

  private async share(): Promise<void> {
    const fragment = await fragmentOf(this.program);
    if (fragment === undefined) return notify('This program is too long for a link.');
    const link = new URL(fragment, location.href).href;
    notify('This link holds your program.', link);
    try {
      await navigator.clipboard.writeText(link);
      notify('The link is copied. It holds your program.', link);
    } catch {
      // The link is selected, to be copied by hand.
    }
  }
}

function titleOf({ kind, title, isEdited }: Draft): string {
  return kind !== 'own' && isEdited ? `${title} (edited)` : title;
}

new Playground().start();
