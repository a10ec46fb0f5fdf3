using Characterize.Engine.Lighting;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>Finds the colours in a table: spectra, else L*a*b*, else XYZ (docs/formats.md, References).</summary>
internal static class ColorSetReader
{
    /// <summary>
    /// Of the perfect diffuser; larger values mean percent. A judgement: fluorescent samples pass 1, but not by this
    /// much, and no set in percent is this dark throughout.
    /// </summary>
    private const double BrightestFraction = 2.5;

    /// <summary>Of the perfect diffuser. A judgement: a stated norm that leaves nothing brighter is wrong.</summary>
    private const double DarkestPlausiblePeak = 0.05;

    private const double Percent = 100;

    /// <summary>Of the perfect diffuser's Y. A judgement: a darker patch is no white, and may be a blue.</summary>
    private const double LeastWhiteLuminance = 0.6;

    /// <summary>In L*. A judgement: room above the perfect diffuser's 100 for fluorescent samples.</summary>
    private const double LargestLightness = 130;

    /// <summary>In C*ab. A judgement: well beyond any surface colour.</summary>
    private const double LargestChroma = 200;

    /// <summary>A judgement: a table without headings needs this many rows to be taken for colours.</summary>
    private const int LeastBareRows = 4;

    /// <summary>A number, a name, and L*, a*, b*.</summary>
    private const int MostBareColumns = 5;

    /// <summary>In a*. A judgement: any green is below this, and no noise in XYZ or in a reading is.</summary>
    private const double PlainlyNegative = -5;

    public static ColorSet Require(Table table) =>
        Find(table)
        ?? throw table.Error("no colours were found: the file needs spectra, or columns L, a, b or X, Y, Z");

    /// <summary>Null if the table holds no colours.</summary>
    public static ColorSet? Find(Table table)
    {
        SpectralTable? spectra = SpectralTable.Find(table);
        if (spectra is not null)
            return FromSpectra(spectra);

        return FromColumns(table) ?? FromRows(table) ?? FromBareLab(table);
    }

    private static ColorSet FromSpectra(SpectralTable table)
    {
        double diffuser = PerfectDiffuserIn(table);
        Spectrum[] spectra = table.Resample(Extrapolation.Hold, 1 / diffuser);

        ReflectanceReconstruction basis = ColorSet.UnderD50;
        Spectrum light = Illuminants.D50;
        Lab[] colors = Array.ConvertAll(spectra, spectrum => Observer.Cie1931.See(spectrum, light).ToLab(basis.White));

        string unit = diffuser switch
        {
            1 => "fractions",
            Percent => "percent",
            _ => "multiples of SPECTRAL_NORM",
        };
        return new ColorSet(table.Names, colors, spectra, basis, $"{table.Describe()}, as {unit}");
    }

    /// <summary>The value that stands for a reflectance of 1: Argyll's SPECTRAL_NORM, where it fits the data.</summary>
    private static double PerfectDiffuserIn(SpectralTable table)
    {
        double largest = table.Series.Max(values => values.Max());
        double statedNorm = new CellParser(table.Source.Path).Parse(table.Source.Stated("SPECTRAL_NORM")).Number;

        double diffuser = largest <= BrightestFraction ? 1 : Percent;
        if (largest / statedNorm is > DarkestPlausiblePeak and <= BrightestFraction)
            diffuser = statedNorm;

        if (!(largest > 0) || largest / diffuser > BrightestFraction)
        {
            throw table.Source.Error(
                Invariant($"its largest value is {largest:G4}, and reflectances must be fractions or percent")
            );
        }
        return diffuser;
    }

    private static ColorSet? FromColumns(Table table)
    {
        Columns? labColumns = Columns.Find(table, ColumnNames.Lab);
        Columns? columns = labColumns ?? Columns.Find(table, ColumnNames.Xyz);
        if (columns is null || columns.Rows.Count == 0)
            return null;

        bool isLab = labColumns is not null;
        int[] indices = isLab ? columns.Three("Lab", ColumnNames.Lab)! : columns.Three("XYZ", ColumnNames.Xyz)!;
        Triple[] values = [.. columns.Rows.Select(row => columns.Triple(row, indices))];

        return isLab
            ? FromLab(table, columns.Names(), values, columns.Headings)
            : FromXyz(table, columns.Names(), values, columns.Headings);
    }

    /// <summary>A table with one patch a column.</summary>
    private static ColorSet? FromRows(Table table)
    {
        Table? transposed = table.Transposed();
        return transposed is null ? null : FromColumns(transposed);
    }

    /// <summary>Without headings only L*a*b* can be told, by its negative values.</summary>
    private static ColorSet? FromBareLab(Table table)
    {
        Row[] rows = [.. table.Rows.Where(EndsInThreeNumbers)];
        if (rows.Length < LeastBareRows)
            return null;

        int width = rows[0].Cells.Length;
        if (width > MostBareColumns || rows.Any(row => row.Cells.Length != width))
            return null;
        if (!rows.Any(row => row.Cells[^2].Number < PlainlyNegative))
            return null;

        bool isNamed = width > 3;
        string[] names = [.. rows.Select((row, index) => isNamed ? row[0].ToString() : $"{index + 1}")];
        Triple[] values = [.. rows.Select(row => Triple.Of(k => row[width - 3 + k].Number))];
        return FromLab(table, names, values, headings: "");
    }

    private static bool EndsInThreeNumbers(Row row) =>
        row.Cells is [.., { IsNumber: true }, { IsNumber: true }, { IsNumber: true }];

    private static ColorSet FromLab(Table table, string[] names, Triple[] values, string headings)
    {
        Viewing viewing = ViewingOf(table, headings, assumedLight: "D50");
        Lab[] colors = Array.ConvertAll(values, value => new Lab(value[0], value[1], value[2]));

        RequireSurfaceColors(table, names, colors);
        return new ColorSet(names, colors, null, viewing.Basis, $"L*a*b* of {names.Length} patches {viewing.Words}");
    }

    private static ColorSet FromXyz(Table table, string[] names, Triple[] values, string headings)
    {
        Xyz brightest = values.Select(Xyz.From).MaxBy(color => color.Y);
        double diffuser = brightest.Y > BrightestFraction ? Percent : 1;

        // XYZ that names no light is D50 by convention, unless its white is plainly D65's, whose Z is above its Y.
        bool hasBluishWhite = brightest.Z / brightest.Y > 1 && brightest.Y / diffuser > LeastWhiteLuminance;
        Viewing viewing = ViewingOf(table, headings, assumedLight: hasBluishWhite ? "D65" : "D50");
        Lab[] colors = Array.ConvertAll(values, value => Xyz.From(value / diffuser).ToLab(viewing.Basis.White));

        RequireSurfaceColors(table, names, colors);
        return new ColorSet(names, colors, null, viewing.Basis, $"XYZ of {names.Length} patches {viewing.Words}");
    }

    private static Viewing ViewingOf(Table table, string headings, string assumedLight)
    {
        string? statedLight = FirstWord(table.Stated("ILLUMINANT", "ILLUMINATION_NAME", "Illumination"));
        if (statedLight is null && headings.Contains("D65", StringComparison.OrdinalIgnoreCase))
            statedLight = "D65";

        Light? light = Light.Named(statedLight ?? assumedLight);
        if (light is null)
            throw table.Error($"its colours are stated under '{statedLight}', which is not a known light");

        string statedAngle = FirstWord(table.Stated("OBSERVER", "OBSERVER_ANGLE", "ObserverAngle")) ?? "";
        bool isTenDegrees = statedAngle.StartsWith("10", StringComparison.Ordinal);
        Observer observer = isTenDegrees ? Observer.Cie1964 : Observer.Cie1931;

        string caveat = statedLight is null ? " (not stated)" : "";
        int degrees = isTenDegrees ? 10 : 2;
        return new Viewing(
            ReflectanceReconstruction.Under(light.Spectrum, observer),
            $"under {light.Name}{caveat}, {degrees}° observer"
        );
    }

    private static string? FirstWord(string? text) => text?.Split(' ', '\t', ',', ';', '"', '/', '_', '°')[0];

    private static void RequireSurfaceColors(Table table, string[] names, Lab[] colors)
    {
        foreach ((string name, Lab color) in names.Zip(colors))
        {
            if (color.L is not (>= 0 and <= LargestLightness) || color.Chroma > LargestChroma)
            {
                throw table.Error(
                    Invariant($"patch {name} has L*a*b* {color.L:G4}, {color.A:G4}, {color.B:G4}, which no surface has")
                );
            }
        }
    }

    /// <summary>The light and observer that a file's colours are for, and the words that describe them.</summary>
    private sealed record Viewing(ReflectanceReconstruction Basis, string Words);
}
