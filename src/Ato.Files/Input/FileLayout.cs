namespace Ato.Files;

/// <summary>How a CSV file or a workbook was understood. For JSON, which has one reading, the lists are empty.</summary>
/// <param name="Conversions">A sentence for each way in which values were changed or combined, with its first place.</param>
public sealed record FileLayout(IReadOnlyList<FoundSetting> Settings, IReadOnlyList<FoundTable> Tables, IReadOnlyList<string> Conversions);

/// <summary>A row that was read as a setting.</summary>
/// <param name="Field">The field that its label stands for, such as <c>demand</c> or <c>common cost</c>.</param>
public sealed record FoundSetting(string Place, string Label, string Field, string Value);

/// <summary>A header and the rows below it.</summary>
/// <param name="Kind">What it lists, in a planner's words, such as "products" or "bill of materials".</param>
/// <param name="Place">The header's place.</param>
public sealed record FoundTable(string Kind, string Place, int Rows, IReadOnlyList<FoundColumn> Columns);

/// <summary>One column of a table.</summary>
/// <param name="Letter">Its name in a spreadsheet.</param>
/// <param name="Meaning">A field such as <c>cost</c>, or a phrase such as "count of frame". It is null if the column is ignored.</param>
public sealed record FoundColumn(string Letter, string Header, string? Meaning);
