using System.Globalization;
using Ato.Files.Input;

namespace Ato.Files.Sheets;

/// <summary>Reads a family from a CSV file or a workbook, remembering the place of every value for the messages.</summary>
internal sealed class FamilySheets
{
    /// <summary>A total that was rounded for show may differ from the true sum by this fraction.</summary>
    private const double TotalTolerance = 1e-4;

    /// <summary>The settings and columns that never hold a number, whatever they look like.</summary>
    private static readonly string[] Texts =
    [
        "name", "currency", "seasonStart", "seasonEnd", "common/supplier", "customers/model",
        "id", "product", "component", "supplier", "segment",
    ];

    private readonly Remarks remarks;
    private readonly SheetScanner found;
    private readonly FieldReader reader;
    private readonly Dictionary<string, (SheetTable Table, KeptRow Row)> rows = [];
    private Bills? bills;
    private int openOrders;

    private FamilySheets(Remarks remarks, SheetScanner found)
    {
        this.remarks = remarks;
        this.found = found;
        reader = new FieldReader(remarks, FieldsOfNumbers(found), DeclaredSeparator(), TimeUnit());
    }

    public static FamilyReading Read(IReadOnlyList<Sheet> sheets, IReadOnlyList<string> warnings)
    {
        var remarks = new Remarks(warnings);
        var scanner = new SheetScanner(remarks);
        var roles = new SheetRoles(sheets);
        foreach (var sheet in sheets)
        {
            bool read = roles.IsRead(sheet) && scanner.Scan(sheet, SheetRoles.Expected(sheet).Table);
            if (!read && roles.WhyIgnored(sheet) is { } warning)
            {
                remarks.Warn(null, warning);
            }
        }

        scanner.Finish();
        CheckOneSheetOfProducts(scanner);
        var family = new FamilySheets(remarks, scanner);
        return new FamilyReading(family.Draft(), remarks.Problems, remarks.Warnings, family.Locate);
    }

    private static void CheckOneSheetOfProducts(SheetScanner found)
    {
        var tables = found.Tables.Where(table => table.Vocabulary == Vocabulary.Products);
        string?[] sheets = [.. tables.Select(table => table.Sheet.Name).Distinct()];
        if (sheets.Length == 0)
        {
            const string Detail = "The file has no table of products. It needs a header row such as: id, quality, price, cost, holding.";
            throw new InvalidInputException("", Detail);
        }

        if (sheets.Length > 1)
        {
            string detail = $"The sheets {Words.List(sheets.Select(name => Words.Quote(name!)))} each have a table of products. "
                + "Name the one to plan \"Products\", and keep the products on it alone.";
            throw new InvalidInputException("", detail);
        }
    }

    private static IEnumerable<Field?> FieldsOfNumbers(SheetScanner found)
    {
        var settings = found.Settings.Where(setting => !Texts.Contains(setting.Key));
        var cells =
            from table in found.Tables
            from key in table.Keys
            where !Texts.Contains(key)
            from row in table.Rows
            select table.At(row, key);
        return settings.Select(setting => setting.Value).Concat<Field?>(cells);
    }

    /// <summary>The numbers without which a row of this table is neither a product nor a component.</summary>
    private static string[] NeededNumbers(SheetTable table)
    {
        if (table.Vocabulary == Vocabulary.Products)
        {
            return ["price", table.Has("share") ? "share" : "quality"];
        }

        return table.Vocabulary == Vocabulary.Parts || table.Vocabulary == Vocabulary.OpenOrders ? [] : ["cost", "holding"];
    }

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
        char? separator = field?.Cell?.Text.ToLowerInvariant() switch
        {
            "." or "point" or "dot" or "period" => '.',
            "," or "comma" => ',',
            _ => null,
        };
        if (field is not null && separator is null)
        {
            remarks.Problem("", field.Place, "The decimal separator must be point or comma.");
        }

        return separator;
    }

    private FamilyDraft Draft()
    {
        var components = ComponentRows();
        var customers = Customers();
        var family = new FamilyDraft
        {
            FormatVersion = reader.Number(Setting("formatVersion"), "/formatVersion"),
            Name = Name(),
            Currency = reader.Text(Setting("currency"), "/currency"),
            TimeUnit = TimeUnit(),
            SeasonStart = reader.Date(Setting("seasonStart"), "/seasonStart"),
            SeasonEnd = reader.Date(Setting("seasonEnd"), "/seasonEnd"),
            DemandProfile = DemandProfile(),
            Customers = customers,
            Common = Common(),
            Components = components,
            Products = ProductRows([.. components.Select(c => c.Id ?? "")]),
        };
        return WithOpenOrders(reader.Numbers(family, "", NumberFields.OfFamily, Setting));
    }

    private ComponentDraft? Common()
    {
        if (!found.Settings.Keys.Any(key => key.StartsWith("common/", StringComparison.Ordinal)))
        {
            return null;
        }

        var common = new ComponentDraft { Supplier = reader.Supplier(Setting("common/supplier"), "/common/supplier") };
        return reader.Numbers(common, "/common", NumberFields.OfComponent, key => Setting($"common/{key}"));
    }

    private List<DemandStepDraft>? DemandProfile()
    {
        var steps = Rows(Vocabulary.Demand, "/demandProfile", ["from", "factor"], (table, row, path) =>
        {
            // A list that is too long is reported at its last row.
            rows["/demandProfile"] = (table, row);
            var from = reader.Time(table.At(row, "from"), $"{path}/from");
            return new DemandStepDraft(from, reader.Number(table.At(row, "factor"), $"{path}/factor"));
        });
        return steps.Count > 0 ? steps : null;
    }

    private FamilyDraft WithOpenOrders(FamilyDraft family)
    {
        OpenOrderRows? orders = null;
        foreach (var (table, index) in RowsOf(Vocabulary.OpenOrders, "/onOrder", ["component", "at or due date", "quantity"]))
        {
            orders ??= new OpenOrderRows(family, reader, remarks);
            if (orders.Add(table, table.Rows[index]) is { } path)
            {
                NoteOpenOrder(path, table, table.Rows[index]);
            }
        }

        return orders?.Family() ?? family;
    }

    /// <summary>Reads the fields in a component's or a product's row that say who supplies it and what is on its way.</summary>
    private ComponentDraft Supply(SheetTable table, KeptRow row, string path)
    {
        var orders = OpenOrderCells.Read(table, row, $"{path}/onOrder/0", reader, remarks) is [_] one ? one : null;
        if (orders is not null)
        {
            NoteOpenOrder($"{path}/onOrder/0", table, row);
        }

        return new ComponentDraft { Supplier = reader.Supplier(table.At(row, "supplier"), $"{path}/supplier"), OnOrder = orders };
    }

    /// <summary>Remembers an order's row, which also stands for its component's whole list, in case that is too long.</summary>
    private void NoteOpenOrder(string path, SheetTable table, KeptRow row)
    {
        if (++openOrders > ReadingLimits.OpenOrders)
        {
            throw ReadingLimits.Passed(ReadingLimits.OpenOrders, "open orders", table.Sheet.Place(row.Number));
        }

        rows[path] = (table, row);
        rows[path[..path.LastIndexOf('/')]] = (table, row);
    }

    /// <summary>A spreadsheet turns a name such as 2027-03-01 into a date, which is turned back here.</summary>
    private string? Name() => Setting("name")?.Cell is { Date: { } date }
        ? date.ToString("O", CultureInfo.InvariantCulture)
        : reader.Text(Setting("name"), "/name");

    /// <summary>Null when the file says nothing of the customers. A table of points implies the distribution "table".</summary>
    private CustomersDraft? Customers()
    {
        var points = Rows(Vocabulary.Points, "/customers/points", ["type", "fraction"], (table, row, path) => new TypePoint(
            reader.Number(table.At(row, "type"), $"{path}/type") ?? double.NaN,
            reader.Number(table.At(row, "fraction"), $"{path}/fraction") ?? double.NaN));
        var customers = points.Count > 0 ? new CustomersDraft { Distribution = "table", Points = points } : new CustomersDraft();
        if (reader.Text(Setting("customers/distribution"), "/customers/distribution") is { } name)
        {
            customers = customers with { Distribution = Vocabulary.Normal(name) };
        }

        customers = customers with { Model = reader.Text(Setting("customers/model"), "/customers/model")?.ToLowerInvariant() };
        customers = reader.Numbers(customers, "/customers", NumberFields.OfCustomers, key => Setting($"customers/{key}"));
        return customers == new CustomersDraft() ? null : customers;
    }

    private List<ComponentDraft> ComponentRows() =>
        Rows(Vocabulary.Components, "/components", ["id", "cost", "holding"], (table, row, path) =>
        {
            string? id = reader.Text(table.At(row, "id"), $"{path}/id");
            return reader.Numbers(Supply(table, row, path) with { Id = id }, path, NumberFields.OfComponent, key => table.At(row, key));
        });

    /// <summary>A column that is named after a component holds the count of it.</summary>
    private List<ProductDraft> ProductRows(HashSet<string> componentIds)
    {
        bills = new Bills(reader, componentIds);
        var products = Rows(Vocabulary.Products, "/products", ["id", "price", "quality or share"], (table, row, path) =>
        {
            string? id = reader.Text(table.At(row, "id"), $"{path}/id");
            var special = Supply(table, row, path);
            var product = new ProductDraft
            {
                Id = id,
                Segment = reader.Text(table.At(row, "segment"), $"{path}/segment"),
                AvailableFrom = reader.Time(table.At(row, "availableFrom"), $"{path}/availableFrom"),
                Special = special is { Supplier: null, OnOrder: null } ? null : special,
                Parts = bills.AddProduct(table, row, path),
            };
            return reader.Numbers(product, path, NumberFields.OfProduct, key => table.At(row, key));
        });
        PartRows(products, bills);
        return products;
    }

    private void PartRows(List<ProductDraft> products, Bills bills)
    {
        var indices = products.Index()
            .Where(p => p.Item.Id is not null)
            .DistinctBy(p => p.Item.Id)
            .ToDictionary(p => p.Item.Id!, p => p.Index);
        int line = 0;
        foreach (var (table, index) in RowsOf(Vocabulary.Parts, "/parts", ["product", "component", "count"]))
        {
            string path = $"/parts/{line++}";
            var product = table.At(table.Rows[index], "product")!;
            var component = table.At(table.Rows[index], "component")!;
            if (reader.Text(product, path) is { } id && indices.TryGetValue(id, out int owner) && component.Cell is not null)
            {
                bills.AddLine(owner, table, index, component);
            }
            else if (product.Cell is not null && component.Cell is not null)
            {
                remarks.Problem(path, product.Place, $"There is no product {Words.Quote(product.Cell.Text)}.");
            }
            else
            {
                var empty = product.Cell is null ? product : component;
                remarks.Problem(path, empty.Place, "A row of parts needs a product and a component.");
            }
        }
    }

    private List<T> Rows<T>(Vocabulary kind, string path, string[] required, Func<SheetTable, KeptRow, string, T> read)
    {
        List<T> items = [];
        foreach (var (table, index) in RowsOf(kind, path, required))
        {
            string own = $"{path}/{items.Count}";
            rows[own] = (table, table.Rows[index]);
            items.Add(read(table, table.Rows[index], own));
        }

        return items;
    }

    /// <summary>Checks each table of a kind and gives its rows, until more problems are known than will be listed.</summary>
    private IEnumerable<(SheetTable Table, int Index)> RowsOf(Vocabulary kind, string path, string[] required)
    {
        foreach (var table in found.Tables.Where(table => table.Vocabulary == kind))
        {
            DropTotals(table);
            table.Check(remarks, path, required, [.. table.Others.Except(kind == Vocabulary.Products ? bills!.CountHeaders(table) : [])]);
            for (int index = 0; index < table.Rows.Count && !remarks.IsFull; index++)
            {
                var row = table.Rows[index];
                if (table.Sheet.Name is null && row[0].Text.StartsWith('#'))
                {
                    const string Warning = "The row starts with # but has numbers, so it is read, and not skipped as a comment.";
                    remarks.Warn(table.Sheet.Place(row.Number), Warning, topic: "#");
                }

                yield return (table, index);
            }
        }
    }

    /// <summary>Drops a last row called Total if it lacks a number that a real row needs, or has the sum of the rows above.</summary>
    private void DropTotals(SheetTable table)
    {
        if (table.Rows is not [_, .., var last] || Vocabulary.Normal(last[0].Text) is not ("total" or "totals" or "grandtotal" or "sum"))
        {
            return;
        }

        bool lacksDueDate = table.Vocabulary == Vocabulary.OpenOrders && table.At(last, "at")?.Cell is null;
        if (lacksDueDate || NeededNumbers(table).Any(key => Value(last, key) is not { } value || IsSumOfRowsAbove(key, value)))
        {
            table.Rows.DropLast();
            remarks.Warn(table.Sheet.Place(last.Number), "The row of totals is ignored.");
        }

        // A value that equals that of a single row above it shows nothing, so at least two are needed.
        bool IsSumOfRowsAbove(string key, double value) => table.Rows.Count > 2
            && value > 0
            && Math.Abs(table.Rows.SkipLast(1).Sum(row => Value(row, key) ?? 0) - value) <= TotalTolerance * value;

        double? Value(KeptRow row, string key) => table.At(row, key)?.Cell is { } cell
            ? cell.Number ?? NumberText.Parse(cell.Text)?.WithPoint ?? NumberText.Parse(cell.Text)?.WithComma
            : null;
    }

    /// <summary>The place in the file that a JSON pointer stands for.</summary>
    private string? Locate(string path)
    {
        if (path.Length == 0)
        {
            return null;
        }

        if ((bills?.Locate(path) ?? Setting(path.TrimStart('/'))?.Place) is { } place)
        {
            return place;
        }

        if (rows.TryGetValue(path, out var at))
        {
            return at.Table.Sheet.Place(at.Row.Number);
        }

        int slash = Math.Max(0, path.LastIndexOf('/'));
        if (rows.TryGetValue(path[..slash], out at))
        {
            // In a component's own row, the quantity of an open order is the column onOrder.
            string key = path[(slash + 1)..];
            var field = at.Table.At(at.Row, key == "quantity" && at.Table.Has("onOrder") ? "onOrder" : key);
            return field?.Place ?? at.Table.Sheet.Place(at.Row.Number);
        }

        return path is "/products" or "/components" or "/customers/points"
            ? $"the table of {path[(slash + 1)..]}"
            : $"the setting \"{path.TrimStart('/').Replace('/', ' ')}\"";
    }
}
