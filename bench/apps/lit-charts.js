import { BarController, BarElement, CategoryScale, Chart, LinearScale, Tooltip } from "chart.js";
import { LitElement, css, html } from "lit";

Chart.register(BarController, BarElement, CategoryScale, LinearScale, Tooltip);

class SalesChart extends LitElement {
  static properties = { sales: { type: Object } };
  static styles = css`
    canvas {
      width: 100%;
    }
  `;

  render() {
    return html`<canvas></canvas>`;
  }

  firstUpdated() {
    const data = { labels: Object.keys(this.sales), datasets: [{ data: Object.values(this.sales) }] };
    this.chart = new Chart(this.renderRoot.querySelector("canvas"), { type: "bar", data });
  }
}

customElements.define("sales-chart", SalesChart);
