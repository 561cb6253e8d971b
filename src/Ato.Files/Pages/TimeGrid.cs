namespace Ato.Files.Pages;

/// <summary>Figures by time, in a grid that scrolls under its names and its times. Its shape is also what the web app is sent.</summary>
/// <param name="Corner">Stands over the names, and says what the columns are.</param>
internal sealed record TimeGrid(string Corner, IReadOnlyList<string> Columns, IReadOnlyList<GridRow> Rows);

/// <param name="Name">What the row is about, or null if that is the same as in the row above.</param>
/// <param name="Figure">Which of several figures the row holds, or null if its subject has only one.</param>
internal sealed record GridRow(string? Name, string? Figure, IReadOnlyList<GridCell> Cells);

/// <param name="Mark">Its CSS class, if it stands out.</param>
/// <param name="Note">A few words under the figure, which say what a mark means without its colour.</param>
internal sealed record GridCell(string Text, string? Mark = null, string? Note = null);
