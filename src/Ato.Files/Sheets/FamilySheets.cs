namespace Ato.Files;

/// <summary>Reads a family from a CSV file or a workbook, remembering the place of every value for the messages.</summary>
internal sealed class FamilySheets
{
    public const string Settings = "Settings", Products = "Products", Components = "Components", Parts = "Parts", Customers = "Customers";

    private readonly Remarks remarks;
    private readonly SheetScanner found;
    private readonly FieldReader reader;
    private readonly Dictionary<string, (SheetTable Table, Row Row)> rows = [];
    private readonly Dictionary<string, Field> partPlaces = [];

    private FamilySheets(Remarks remarks, SheetScanner found)
    {
        (this.remarks, this.found) = (remarks, found);
        var numbers = found.Settings.Where(setting => setting.Key is not ("name" or "currency" or "seasonEnd")).Select(setting => setting.Value).Concat<Field?>(
            found.Tables.SelectMany(table => table.Vocabulary.Keys.Where(key => key is not ("id" or "product" or "component") && table.Has(key))
                .SelectMany(key => table.Rows.Select(row => table.At(row, key)))));
        reader = new FieldReader(remarks, numbers, DeclaredSeparator(), TimeUnit());
    }

    public static FamilyFile Read(IReadOnlyList<Sheet> sheets, IReadOnlyList<string> warnings)
    {
        var remarks = new Remarks(warnings);
        var scanner = new SheetScanner(remarks);
        bool named = sheets.Any(sheet => Expected(sheet).Table == Vocabulary.Products);
        foreach (var sheet in sheets)
        {
            var (known, table) = Expected(sheet);
            bool read = (known || (!named && !sheet.IsHidden)) && scanner.Scan(sheet, table);
            if (!read && sheet.Name is { } name && !(named && PlanTables.SheetNames.Contains(name)) && sheet.Rows.Any())
            {
                remarks.Warn(null, $"The sheet {Words.Quote(name)} is ignored.");
            }
        }

        var products = scanner.Tables.Where(table => table.Vocabulary == Vocabulary.Products).DistinctBy(table => table.Sheet.Name).ToList();
        if (products.Count != 1)
        {
            throw new InvalidInputException("", products.Count == 0
                ? "The file has no table of products. It needs a header row such as: id, quality, price, cost, holding."
                : $"The sheets {Words.List(products.Select(table => Words.Quote(table.Sheet.Name!)))} each have a table of products. Name the one to plan \"Products\", and keep the products on it alone.");
        }

        var family = new FamilySheets(remarks, scanner);
        return new FamilyFile(family.Draft(), remarks.Problems, remarks.Warnings, family.Locate);
    }

    private static (bool Known, Vocabulary? Table) Expected(Sheet sheet) => Vocabulary.Normal(sheet.Name ?? "").TrimEnd('s') switch
    {
        "product" => (true, Vocabulary.Products),
        "component" => (true, Vocabulary.Components),
        "setting" or "parameter" or "customer" or "part" or "bom" or "billofmaterial" or "billsofmaterial" => (true, null),
        _ => (false, null),
    };

    private Field? Setting(string key) => found.Settings.GetValueOrDefault(key);

    private string? TimeUnit() => Setting("timeUnit")?.Cell?.Text.ToLowerInvariant() switch
    {
        "days" or "daily" => "day",
        "weeks" or "weekly" => "week",
        "months" or "monthly" => "month",
        var other => other,
    };

    private char? DeclaredSeparator()
    {
        var field = Setting("decimalSeparator");
        char? separator = field?.Cell?.Text.ToLowerInvariant() switch { "." or "point" or "dot" or "period" => '.', "," or "comma" => ',', _ => null };
        if (field is not null && separator is null)
        {
            remarks.Problem("", field.Place, "The decimal separator must be point or comma.");
        }

        return separator;
    }

    private FamilyDraft Draft()
    {
        var components = ComponentRows();
        var points = Rows(Vocabulary.Points, "/customers/points", ["type", "fraction"], (table, row, path) => new TypePoint(
            reader.Number(table.At(row, "type"), $"{path}/type") ?? double.NaN, reader.Number(table.At(row, "fraction"), $"{path}/fraction") ?? double.NaN));
        var customers = reader.Numbers(
            new CustomersDraft
            {
                Distribution = reader.Text(Setting("customers/distribution"), "/customers/distribution") is { } name ? Vocabulary.Normal(name) : points.Count > 0 ? "table" : null,
                Points = points.Count > 0 ? points : null,
            },
            "/customers",
            NumberFields.OfCustomers,
            key => Setting($"customers/{key}"));
        var family = new FamilyDraft
        {
            FormatVersion = reader.Number(Setting("formatVersion"), "/formatVersion"),
            Name = Setting("name")?.Cell is { Date: { } date } ? date.ToString("O", System.Globalization.CultureInfo.InvariantCulture) : reader.Text(Setting("name"), "/name"),
            Currency = reader.Text(Setting("currency"), "/currency"),
            TimeUnit = TimeUnit(),
            SeasonEnd = reader.Date(Setting("seasonEnd"), "/seasonEnd"),
            Customers = customers == new CustomersDraft() ? null : customers,
            Common = found.Settings.Keys.Any(key => key.StartsWith("common/", StringComparison.Ordinal))
                ? reader.Numbers(new ComponentDraft(), "/common", NumberFields.OfComponent, key => Setting($"common/{key}"))
                : null,
            Components = components,
            Products = WithParts(ProductRows([.. components.Select(c => c.Id ?? "")])),
        };
        return reader.Numbers(family, "", NumberFields.OfFamily, Setting);
    }

    private List<ComponentDraft> ComponentRows() => Rows(Vocabulary.Components, "/components", ["id", "cost", "holding"], (table, row, path) =>
        reader.Numbers(new ComponentDraft { Id = reader.Text(table.At(row, "id"), $"{path}/id") }, path, NumberFields.OfComponent, key => table.At(row, key)));

    /// <summary>A column that is named after a component holds the count of it.</summary>
    private List<ProductDraft> ProductRows(HashSet<string> componentIds)
    {
        var counts = found.Tables.ToDictionary(table => table, table => table.Others.Where(header => componentIds.Contains(header.Text)).ToList());
        return Rows(Vocabulary.Products, "/products", ["id", "price", "quality or share"], table => counts[table], (table, row, path) =>
        {
            var parts = counts[table].Select(header => table.At(row, header)).Where(field => field.Cell is not null).Select(field => Part(path, field.Label, field, field));
            var product = new ProductDraft { Id = reader.Text(table.At(row, "id"), $"{path}/id"), Parts = [.. parts] };
            return reader.Numbers(product, path, NumberFields.OfProduct, key => table.At(row, key));
        });
    }

    private List<ProductDraft> WithParts(List<ProductDraft> products)
    {
        var indices = products.Index().Where(p => p.Item.Id is not null).DistinctBy(p => p.Item.Id).ToDictionary(p => p.Item.Id!, p => p.Index);
        var lines = Rows(Vocabulary.Parts, "/parts", ["product", "component", "count"], (table, row, path) =>
        {
            var (product, component) = (table.At(row, "product")!, table.At(row, "component")!);
            if (reader.Text(product, path) is not { } id || !indices.TryGetValue(id, out int index) || component.Cell is null)
            {
                bool unknown = product.Cell is not null && component.Cell is not null;
                remarks.Problem(path, (product.Cell is null || unknown ? product : component).Place, unknown ? $"There is no product {Words.Quote(product.Cell!.Text)}." : "A row of parts needs a product and a component.");
                return (Product: -1, Part: null!);
            }

            return (Product: index, Part: Part($"/products/{index}", component.Cell.Text, component, table.At(row, "count")));
        }).ToLookup(line => line.Product, line => line.Part);
        return [.. products.Select((product, index) => product with { Parts = [.. product.Parts, .. lines[index]] })];
    }

    private PartDraft Part(string productPath, string component, Field place, Field? count)
    {
        string path = Problem.PathTo($"{productPath}/parts", component);
        partPlaces[path] = place;

        // A missing column has been reported once already.
        return new PartDraft(component, count is null ? 1 : reader.Number(count, path) ?? (count.Cell is null ? null : 0));
    }

    private List<T> Rows<T>(Vocabulary kind, string path, string[] required, Func<SheetTable, Row, string, T> read) => Rows(kind, path, required, _ => [], read);

    private List<T> Rows<T>(Vocabulary kind, string path, string[] required, Func<SheetTable, IEnumerable<Cell>> alsoRead, Func<SheetTable, Row, string, T> read)
    {
        List<T> items = [];
        foreach (var table in found.Tables.Where(table => table.Vocabulary == kind))
        {
            DropTotals(table);
            table.Check(remarks, path, required, [.. table.Others.Except(alsoRead(table))]);
            foreach (var row in table.Rows)
            {
                string own = $"{path}/{items.Count}";
                if (kind != Vocabulary.Parts)
                {
                    rows[own] = (table, row);
                }

                if (table.Sheet.Name is null && row.Cells[0].Text.StartsWith('#'))
                {
                    remarks.Warn(table.Sheet.Place(row.Number), "The row starts with # but has numbers, so it is read, and not skipped as a comment.", topic: "#");
                }

                items.Add(read(table, row, own));
            }
        }

        return items;
    }

    /// <summary>A last row called Total is no product if it lacks a number that one needs, or if that number is the sum of those above.</summary>
    private void DropTotals(SheetTable table)
    {
        if (table.Rows is not [_, .., var last] || Vocabulary.Normal(last.Cells[0].Text) is not ("total" or "totals" or "grandtotal" or "sum"))
        {
            return;
        }

        double? Value(Row row, string key) => table.At(row, key)?.Cell is { } cell ? cell.Number ?? NumberText.Parse(cell.Text)?.WithPoint ?? NumberText.Parse(cell.Text)?.WithComma : null;
        string[] needed = table.Vocabulary == Vocabulary.Products ? ["price", table.Has("share") ? "share" : "quality"] : table.Vocabulary == Vocabulary.Parts ? [] : ["cost", "holding"];
        if (needed.Any(key => Value(last, key) is not { } value || (table.Rows.Count > 2 && value > 0 && Math.Abs(table.Rows.SkipLast(1).Sum(row => Value(row, key) ?? 0) - value) <= 1e-4 * value)))
        {
            table.Rows.Remove(last);
            remarks.Warn(table.Sheet.Place(last.Number), "The row of totals is ignored.");
        }
    }

    private string? Locate(string path)
    {
        if ((partPlaces.GetValueOrDefault(path) ?? Setting(path.TrimStart('/'))) is { } field)
        {
            return field.Place;
        }

        int slash = Math.Max(0, path.LastIndexOf('/'));
        return rows.TryGetValue(path, out var at) ? at.Table.Sheet.Place(at.Row.Number)
            : rows.TryGetValue(path[..slash], out at) ? at.Table.At(at.Row, path[(slash + 1)..])?.Place ?? at.Table.Sheet.Place(at.Row.Number)
            : path is "/products" or "/components" or "/customers/points" ? $"the table of {path[(slash + 1)..]}"
            : $"the setting \"{path.TrimStart('/').Replace('/', ' ')}\"";
    }
}
