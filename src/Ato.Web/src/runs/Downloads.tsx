import { resultPath } from "../api/results";
import { Download } from "../parts/Form";

const FORMATS = [
  { format: "xlsx", label: "Excel workbook" },
  { format: "html", label: "Report to print or send" },
];

/** The foot of a result: its files, and how it was made. */
export function Downloads({ runId, name, footer }: { runId: string; name: string; footer: string }) {
  return (
    <div class="foot">
      <div class="actions">
        <span>Download:</span>
        {FORMATS.map(({ format, label }) => (
          <Download path={resultPath(runId, { format })} fileName={`${name.replace(": ", " ")}.${format}`}>
            {label}
          </Download>
        ))}
      </div>
      <p class="note">{footer}</p>
    </div>
  );
}
