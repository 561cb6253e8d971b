using Ato.Files.Sheets;

namespace Ato.Files.Scanning;

/// <summary>Settles each table's kind and columns, once its rows and the other tables are known.</summary>
internal static class TableKinds
{
    /// <summary>The columns that say how much a product is wanted, the surest first.</summary>
    public static IReadOnlyList<string> DemandKeys { get; } = ["quality", "share", "unitsSold"];

    /// <summary>Whether a table is of a kind. A price list that says nothing of demand may be one of components.</summary>
    public static bool Gives(SheetTable table, Vocabulary kind) => table.Vocabulary == kind
        || (kind == Vocabulary.Components && table.Vocabulary == Vocabulary.Products && !DemandKeys.Any(table.Has) && !IsOnProducts(table));

    public static void Settle(FoundContents found, Mappings mappings)
    {
        found.Tables.ForEach(table => table.ReadAs(table.Vocabulary));
        SettlePriceLists(found.Of(Vocabulary.Products));
        SettleWeakBills(found);
        if (!found.Tables.Exists(table => table.Has("cost")))
        {
            // With no other source of costs, a list of stock that has them is the list of components.
            foreach (var table in found.Of(Vocabulary.Stock).Where(table => ListsCosts(table, "cost")))
            {
                ReadAsComponents(table);
            }
        }

        foreach (var table in found.Tables)
        {
            // A setting such as "column parts!Menge,count" can apply only now that the table's kind is known.
            var header = mappings.Rename(new Row(table.Header.Number, [.. table.Header.Cells]), table.Vocabulary.Name);
            if (header.Written is { } written)
            {
                table.Rename(header.Row, written);
            }

            // Sales are only a stand-in for a quality or a share.
            if (table.Has("quality") || table.Has("share"))
            {
                table.Columns.Remove("unitsSold");
            }

            SettleTermsOfASupplier(table);
            SettleLabour(table);
            table.Columns.Move("promoPrice", "price");
        }

        DropHistories(found, mappings);
        DropUnannouncedStock(found, mappings);
        DropOtherSeasons(found, mappings);
    }

    /// <summary>Some names give terms of purchase only in an exported list of suppliers' prices, which has no stock or holding.</summary>
    private static void SettleTermsOfASupplier(SheetTable table)
    {
        bool isSuppliersList = table.Has("supplier") && (table.IsExport || !table.Columns.HasFirm("supplier"))
            && !table.Has("holding") && !table.Has("onHand");
        if (!isSuppliersList)
        {
            table.Columns.Chosen.Where(IsDoubtful).ToList().ForEach(column => table.Columns.Remove(column.Meaning.Key));
        }

        static bool IsDoubtful(MappedColumn column) =>
            column.Meaning.IsWeak && Vocabulary.TermsOfASupplier.Find(column.Header.Text) is { Rank: > 0 };
    }

    /// <summary>"Labour (hours)" is work, "Work (EUR)" is a cost, and a cost for an hour is neither.</summary>
    private static void SettleLabour(SheetTable table)
    {
        var columns = table.Columns;
        if (columns["assemblyCost"] is { } cost && WorkUnit.In(table.LabelOf(cost.Header, implied: null)) is { } unit)
        {
            columns.Move("assemblyCost", unit.IsRate || columns.Has("work") ? Vocabulary.Ignore : "work");
            columns.Remove(Vocabulary.Ignore);
        }
        else if (columns["work"] is { } work && !columns.Has("assemblyCost") && LabelUnit.Of(work.Header.Text).Currency is not null)
        {
            columns.Move("work", "assemblyCost");
        }
    }

    /// <summary>A sheet of orders with a plain date, and nothing on what has arrived, more likely lists past orders.</summary>
    private static void DropHistories(FoundContents found, Mappings mappings)
    {
        foreach (var table in found.Tables.Where(IsHistory))
        {
            string warning = "These orders are ignored, since nothing shows that they are open. "
                + $"If they are, add the setting \"sheet {table.Sheet.Name},{table.Vocabulary.Name}\".";
            found.Remarks.Alert(table.Place, warning);
        }

        found.Tables.RemoveAll(IsHistory);

        bool MayBePast(SheetTable table) => table.Vocabulary == Vocabulary.CustomerOrders
            ? table is { IsExport: true, Sheet.Name: not null } && mappings.RoleOf(table.Sheet) is null
            : table.IsBorrowed && table.Vocabulary == Vocabulary.OpenOrders;

        bool IsHistory(SheetTable table) => MayBePast(table)
            && !(table.Has("status") || table.Has("received") || table.Has("open"))
            && table.Columns["at"] is { } due && Headers.IsPlainDate(due);
    }

    /// <summary>Even where all sheets are read, one that has only stock must be named as such. "Stock 2025" may be an old count.</summary>
    private static void DropUnannouncedStock(FoundContents found, Mappings mappings)
    {
        HashSet<Sheet> unannounced = [.. found.Tables.GroupBy(table => table.Sheet)
            .Where(tables => tables.All(table => table.Vocabulary == Vocabulary.Stock))
            .Select(tables => tables.Key)
            .Where(sheet => sheet.Name is not null && !SheetRoles.HasKnownName(sheet) && mappings.RoleOf(sheet) is null)];
        foreach (string name in unannounced.Select(sheet => sheet.Name!))
        {
            string warning = $"The stock on the sheet {Words.Quote(name)} is ignored. To read it, add the setting \"sheet {name},stock\".";
            found.Remarks.Alert(null, warning);
        }

        found.Tables.RemoveAll(table => unannounced.Contains(table.Sheet));
    }

    /// <summary>"Sales orders 2025" and "Promotions (old)" may be another season's, even where all sheets are read.</summary>
    private static void DropOtherSeasons(FoundContents found, Mappings mappings)
    {
        foreach (var table in found.Tables.Where(IsDoubtful))
        {
            string warning = "The table is ignored, since its sheet's name may mean another season. "
                + $"To read it, add the setting \"sheet {table.Sheet.Name},{table.Vocabulary.Name}\".";
            found.Remarks.Alert(table.Place, warning);
        }

        found.Tables.RemoveAll(IsDoubtful);

        bool IsDoubtful(SheetTable table) => (table.Vocabulary.IsOfSales || table.Vocabulary == Vocabulary.CapacityProfile)
            && Headers.Announced(SheetRoles.OfName(table.Sheet.Name)) == table.Vocabulary
            && !SheetRoles.HasKnownName(table.Sheet)
            && mappings.RoleOf(table.Sheet) is null;
    }

    private static bool IsOnProducts(SheetTable table) => SheetRoles.OfName(table.Sheet.Name)?.Key == "products";

    private static bool ListsCosts(SheetTable table, params string[] keys) =>
        keys.All(new ColumnMap([.. table.Header.Cells], Vocabulary.Components).Has);

    private static void ReadAsComponents(SheetTable table)
    {
        table.ReadAs(Vocabulary.Components);
        table.IsExport = true;
    }

    /// <summary>Of several tables with prices, the products are in those that say most of demand.</summary>
    private static void SettlePriceLists(List<SheetTable> priced)
    {
        var products = priced.FindAll(table => table.Has("quality") || table.Has("share"));
        if (products.Count == 0)
        {
            products = priced.FindAll(table => table.Has("unitsSold"));
        }

        if (products.Count == 0 && priced.Count > 0)
        {
            products = [priced.Find(IsOnProducts) ?? priced.Find(table => table.Columns.HasFirm("id")) ?? priced[0]];
        }

        foreach (var table in priced.Except(products))
        {
            ReadAsComponents(table);
        }
    }

    /// <summary>A list of components may give each one's assembly. It is a bill of materials only if it names a product.</summary>
    private static void SettleWeakBills(FoundContents found)
    {
        var doubtful = found.Of(Vocabulary.Parts).FindAll(table =>
            !(table.Columns.HasFirm("product") && table.Columns.HasFirm("component")) && ListsCosts(table, "id", "cost", "holding"));
        if (doubtful.Count == 0)
        {
            return;
        }

        HashSet<string> products = [.. found.Of(Vocabulary.Products).SelectMany(table => NamesIn(table, "id"))];
        foreach (var table in doubtful)
        {
            if (!NamesIn(table, table.Has("product") ? "product" : "component").Any(products.Contains))
            {
                table.ReadAs(Vocabulary.Components);
            }
        }

        static IEnumerable<string> NamesIn(SheetTable table, string key) =>
            from column in table.Columns.AllOf(key).Take(ColumnMap.MostNames)
            from row in table.Rows
            let cell = row.At(column.Header.Column)
            where cell is not null
            select Labels.Normal(cell.Text);
    }
}
