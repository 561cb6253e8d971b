namespace Ato.Files.Drafting;

/// <summary>A product, a component or a sub-assembly, with all that the tables say of it.</summary>
internal sealed class Item(string? id)
{
    /// <summary>Null if its row has none.</summary>
    public string? Id => id;

    /// <summary>Its rows in the tables of products or components. It has none if only bills of materials name it.</summary>
    public List<TableRow> Rows { get; } = [];

    /// <summary>The different lines of costed bills of materials that give its terms.</summary>
    public Dictionary<string, TableRow> CostedLines { get; } = [];

    /// <summary>The row that first names it.</summary>
    public required TableRow First { get; init; }

    /// <summary>Whether a bill of materials names it as a part.</summary>
    public bool IsPart { get; set; }

    /// <summary>Null if it has no parts.</summary>
    public Bill? Bill { get; set; }

    /// <summary>The JSON pointer of its draft. It is null if the family does not have it.</summary>
    public string? Path { get; set; }
}
