import { byId } from "./dom.js";

const panelOf = (tab: Element): string => tab.getAttribute("aria-controls")!;

/** The page's tabs, by the ids of their panels. The arrow keys move between them. */
export class Tabs {
  selected = "";

  private tabs = [...document.querySelectorAll<HTMLElement>("[role=tab]")];

  constructor(private readonly onSelect: () => void) {
    for (const tab of this.tabs) {
      tab.onclick = () => this.select(panelOf(tab));
      tab.onkeydown = ({ key }) => {
        const step = Number(key === "ArrowRight") - Number(key === "ArrowLeft");
        if (step === 0) return;
        const next = this.tabs.at((this.tabs.indexOf(tab) + step) % this.tabs.length)!;
        this.select(panelOf(next));
        next.focus();
      };
    }
  }

  select(panel: string): void {
    this.selected = panel;
    for (const tab of this.tabs) {
      const isSelected = panelOf(tab) === panel;
      Object.assign(tab, { ariaSelected: String(isSelected), tabIndex: isSelected ? 0 : -1 });
      byId(panelOf(tab)).hidden = !isSelected;
    }
    this.onSelect();
  }

  selectFirst(): void {
    this.select(panelOf(this.tabs[0]));
  }

  remove(panel: string): void {
    this.tabs.find((tab) => panelOf(tab) === panel)!.hidden = byId(panel).hidden = true;
    this.tabs = this.tabs.filter(({ hidden }) => !hidden);
  }
}
