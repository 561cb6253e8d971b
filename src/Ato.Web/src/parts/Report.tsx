import type { ChartData, Report, Section, Tile } from "../api/results";
import { Card } from "./Page";
import { Lines, Warnings } from "./States";
import { type Column, Table } from "./Table";
import { TimeGrid } from "./TimeGrid";

/** The decision, what to know before acting on it, and the headline figures. */
export function ReportHead({ report }: { report: Report }) {
  return (
    <>
      <p class="lead">{report.lead}</p>
      <Warnings warnings={report.warnings} />
      <Tiles tiles={report.tiles} />
    </>
  );
}

/** What to expect if the forecast is off. */
export function Outlook({ report }: { report: Report }) {
  return (
    <>
      {report.outlook.map((paragraph) => (
        <p class="outlook">{paragraph}</p>
      ))}
    </>
  );
}

export function Tiles({ tiles }: { tiles: Tile[] }) {
  return (
    <dl class="tiles">
      {tiles.map((tile) => (
        <div data-tile={tile.id}>
          <dt>{tile.label}</dt>
          <dd class="value">{tile.value}</dd>
          <dd class="note">{tile.note}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Sections({ sections }: { sections: Section[] }) {
  return (
    <>
      {sections.map((section) => (
        <Card key={section.id} id={section.id} title={section.heading} note={section.note}>
          {section.chart && <Chart chart={section.chart} />}
          {section.grid && <TimeGrid label={section.heading} grid={section.grid} />}
          <Lines lines={section.lines} />
          {section.table && section.table.rows.length > 0 && <SectionTable label={section.heading} table={section.table} />}
        </Card>
      ))}
    </>
  );
}

function SectionTable({ label, table }: { label: string; table: NonNullable<Section["table"]> }) {
  const marked = new Set(table.rows.slice(0, table.markedRows));
  const columns = table.columns.map(({ header, isNumeric, isProse }, index): Column<string[]> => {
    const kind = isProse ? "prose" : undefined;
    return { header, text: (row) => row[index] ?? "", kind: isNumeric ? "number" : kind };
  });
  return <Table label={label} columns={columns} rows={table.rows} isMarked={(row) => marked.has(row)} />;
}

/** The service draws the chart, and escapes every name in it. This is the only markup that the page takes from elsewhere. */
function Chart({ chart }: { chart: ChartData }) {
  const margins = { paddingLeft: `${chart.leftMargin}px`, paddingRight: `${chart.rightMargin}px` };
  return (
    <figure>
      {chart.yTitle && <div class="axis">↑ {chart.yTitle}</div>}
      <div class="plot" style={margins} dangerouslySetInnerHTML={{ __html: chart.svg }} />
      {chart.xTitle && <div class="axis x">{chart.xTitle}</div>}
      <figcaption>
        {chart.legend.map((entry) => (
          <span>
            <i style={{ background: entry.colour }} />
            {entry.label}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
