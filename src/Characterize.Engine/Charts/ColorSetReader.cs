using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>Finds the colours in a table: spectra, else three columns (docs/formats.md, References).</summary>
internal static class ColorSetReader
{
    /// <summary>Of the perfect diffuser's Y. A judgement: a darker patch is no white, and may be a blue.</summary>
    private const double LeastWhiteLuminance = 0.6;

    /// <summary>In L*. A judgement: room above the perfect diffuser's 100 for fluorescent samples.</summary>
    private const double LargestLightness = 130;

    /// <summary>In C*ab. A judgement: well beyond any surface colour.</summary>
    private const double LargestChroma = 200;

    public static ColorSet Require(Table table) =>
        Find(table)
        ?? throw table.Error(
            "no colours were found: the file needs spectra, or columns L, a, b or L, C, h or X, Y, Z or x, y, Y"
        );

    /// <summary>Null if the table holds no colours.</summary>
    public static ColorSet? Find(Table table)
    {
        SpectralTable? spectra = SpectralTable.Find(table);
        if (spectra is not null)
            return FromSpectra(spectra);

        return FromColumns(table) ?? FromColumns(table.Transposed()) ?? FromColumns(BareLab.WithHeadings(table));
    }

    private static ColorSet FromSpectra(SpectralTable table)
    {
        WavelengthScale? scale = WavelengthSearch.Find(table.Source);
        string unused = "";
        if (scale is { Run.Axis.Across: true })
            unused = LeftOutBeside(table.Source, scale);
        else
            table = WithoutOtherColumns(table);

        double[] diffusers = ReflectanceScale.DiffusersIn(table);
        Spectrum[] spectra =
        [
            .. table.Resample(Extrapolation.Hold).Zip(diffusers, (one, white) => one.Scale(1 / white)),
        ];

        ReflectanceReconstruction basis = ColorSet.UnderD50;
        Spectrum light = Illuminants.D50;
        Lab[] colors = Array.ConvertAll(spectra, spectrum => Observer.Cie1931.See(spectrum, light).ToLab(basis.White));

        string description = $"{table.Describe()}, {ReflectanceScale.Describe(diffusers)}";
        return new ColorSet(table.Names, colors, spectra, basis, description) { Details = [unused] };
    }

    /// <summary>Down the page any heading may name a patch, so only its place or the user rules one out.</summary>
    private static SpectralTable WithoutOtherColumns(SpectralTable table)
    {
        if (table.Series.Length == table.AllSeries.Length && InputAccount.Current.ColumnChoices.Count == 0)
            return table;

        HeadedSeries[] all = HeadedSeries.AllIn(table);
        HeadedSeries.NameUnused(table.Source, all.Where(one => one.Series.IsAside), "move it after the wavelengths");

        NamedSeries[] kept =
        [
            .. all.Where(one => !one.Series.IsAside && !one.Heading.IsIgnored).Select(one => one.Series),
        ];
        if (kept.Length == 0)
            throw table.Source.Error($"{ColumnChoice.OptionName} leaves none of its spectra");

        return new SpectralTable(table.Source, table.Wavelengths, kept, table.TitleRows);
    }

    /// <summary>Spectra across the page may have other columns beside them, and other rows among them.</summary>
    private static string LeftOutBeside(Table table, WavelengthScale scale)
    {
        Columns columns = Columns.Under(table, scale.Run.Axis.Index);
        int[] bands = [.. scale.Repeats.SelectMany(run => run.Places)];
        bool HasValues(Row row) => bands.Any(band => row[band].IsNumber);

        IEnumerable<Row> skipped = columns.Rows.Where(row => !HasValues(row)).Concat(columns.RowsWithoutValues);
        LeftOut.Rows(table, skipped, columns.Rows.LastOrDefault(HasValues).Line);
        return LeftOut.Columns(columns, bands, form: null);
    }

    private static ColorSet? FromColumns(Table? table)
    {
        ColorColumns? source = table is null ? null : ColorColumns.Find(table);
        if (source is null)
            return null;

        source.CheckUnits();
        Columns columns = source.Columns;
        int[] entries = UnderFirstViewing(columns);
        string[] allNames = columns.Names();
        string[] names = Array.ConvertAll(entries, entry => allNames[entry]);
        Triple[] values = Array.ConvertAll(entries, entry => source.ValueOf(columns.Rows[entry]));

        Viewing viewing = Viewing.Of(source, columns.Rows[0]);
        ColorSet colors = source.Form.IsCielab ? FromLab(names, values, viewing) : FromXyz(names, values, viewing);
        RequireSurfaceColors(columns.Table, colors);

        viewing.Light?.Announced();
        LeftOut.Rows(columns.Table, columns.RowsWithoutValues, columns.Rows[^1].Line);
        string unused = LeftOut.Columns(columns, [.. source.Indices, .. Viewing.ColumnsOf(columns)], source.Form);
        return colors with
        {
            Description = $"{source.Form.Name} of {names.Length} patches {colors.Description}",
            Details = [$"from {source.Listed}", .. colors.Details, unused],
        };
    }

    /// <summary>An export may list every patch under several lights. A blank cell goes on with the one above.</summary>
    private static int[] UnderFirstViewing(Columns columns)
    {
        int[] stating = Viewing.ColumnsOf(columns);
        var stated = new string[columns.Rows.Count];
        for (int entry = 0; entry < stated.Length; entry++)
        {
            string cells = Viewing.CellsOf(columns.Rows[entry], stating);
            stated[entry] = cells.Length == 0 && entry > 0 ? stated[entry - 1] : cells;
        }

        bool IsLikeFirst(string cells) => Table.Key(cells) == Table.Key(stated[0]);
        int[] entries = [.. Enumerable.Range(0, stated.Length).Where(entry => IsLikeFirst(stated[entry]))];
        if (entries.Length < stated.Length)
        {
            Remarks.Unused(
                columns.Table.Path,
                $"the rows for '{stated[0]}' are read, and not the {stated.Length - entries.Length} for other lights "
                    + $"or observers, such as '{stated.First(cells => !IsLikeFirst(cells))}'.",
                "Keep only the rows that you mean, or export the spectra."
            );
        }
        return entries;
    }

    private static ColorSet FromLab(string[] names, Triple[] values, Viewing viewing)
    {
        Light assumed = Light.Named("D50")!;
        Lab[] colors = Array.ConvertAll(values, value => new Lab(value[0], value[1], value[2]));
        return new ColorSet(names, colors, null, viewing.Basis(assumed), viewing.Describe(assumed));
    }

    private static ColorSet FromXyz(string[] names, Triple[] values, Viewing viewing)
    {
        Xyz brightest = values.Select(Xyz.From).MaxBy(color => color.Y);
        double diffuser = brightest.Y > ReflectanceScale.BrightestFraction ? ReflectanceScale.Percent : 1;

        // XYZ that names no light is D50 by convention, unless its white is plainly D65's, whose Z is above its Y.
        bool hasBluishWhite = brightest.Z / brightest.Y > 1 && brightest.Y / diffuser > LeastWhiteLuminance;
        Light assumed = Light.Named(hasBluishWhite ? "D65" : "D50")!;

        ReflectanceReconstruction basis = viewing.Basis(assumed);
        Lab[] colors = Array.ConvertAll(values, value => Xyz.From(value / diffuser).ToLab(basis.White));
        return new ColorSet(names, colors, null, basis, viewing.Describe(assumed))
        {
            Details = diffuser == 1 ? [] : ["Y = 100 is white"],
        };
    }

    private static void RequireSurfaceColors(Table table, ColorSet colors)
    {
        foreach ((string name, Lab color) in colors.Names.Zip(colors.Colors))
        {
            if (color.L is not (>= 0 and <= LargestLightness) || color.Chroma > LargestChroma)
            {
                throw table.Error(
                    Invariant($"patch {name} has L*a*b* {color.L:G4}, {color.A:G4}, {color.B:G4}, which no surface has")
                );
            }
        }
    }
}
