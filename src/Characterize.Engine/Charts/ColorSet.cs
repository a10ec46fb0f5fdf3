using Characterize.Engine.Lighting;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Charts;

/// <summary>Named reflectances from a file: measured, or reconstructed from the colours that it states.</summary>
/// <param name="Names">The file's own names.</param>
/// <param name="Colors">L*a*b* under <paramref name="Basis"/>'s light.</param>
/// <param name="Measured">Null where the file has only colours.</param>
/// <param name="Basis">Turns those colours into spectra.</param>
/// <param name="Description">What the file was understood to hold.</param>
internal sealed record ColorSet(
    string[] Names,
    Lab[] Colors,
    Spectrum[]? Measured,
    ReflectanceReconstruction Basis,
    string Description
)
{
    public static ReflectanceReconstruction UnderD50 => new(Illuminants.D50, Observer.Cie1931);

    public static ColorSet Read(string path) => Require(TableReader.Read(path));

    public static ColorSet Require(Table table) =>
        Find(table)
        ?? throw table.Error("no colours were found: the file needs spectra, or columns L, a, b or X, Y, Z");

    public static ColorSet? Find(Table table) =>
        SpectralTable.Find(table) is { } spectra
            ? FromSpectra(spectra)
            : FromColors(table) ?? (table.Transposed() is { } turned ? FromColors(turned) : null) ?? FromBareLab(table);

    public Spectrum[] Spectra() =>
        Measured ?? Array.ConvertAll(Colors, color => Basis.FromLibrary(color.ToXyz(Basis.White)));

    private static ColorSet FromSpectra(SpectralTable table)
    {
        const double BrightestFraction = 2.5;
        double largest = table.Series.Max(values => values.Max());
        double norm = new CellParser(table.Source.Path).Parse(table.Source.Stated("SPECTRAL_NORM")).Number;
        double unit =
            largest / norm is > 0.05 and <= BrightestFraction ? norm
            : largest <= BrightestFraction ? 1
            : 100;
        if (!(largest > 0) || largest / unit > BrightestFraction)
            throw table.Source.Error(
                Invariant($"its largest value is {largest:G4}, and reflectances must be fractions or percent")
            );
        Spectrum[] spectra = table.Resample(Extrapolation.Hold, 1 / unit);
        ReflectanceReconstruction basis = UnderD50;
        Spectrum light = Illuminants.D50;
        return new(
            table.Names,
            Array.ConvertAll(spectra, spectrum => Observer.Cie1931.See(spectrum, light).ToLab(basis.White)),
            spectra,
            basis,
            $"{table.Describe()}, as {(unit == 1 ? "fractions" : unit == 100 ? "percent" : "multiples of SPECTRAL_NORM")}"
        );
    }

    private static ColorSet? FromColors(Table table)
    {
        Columns? lab = Columns.Find(table, ColumnNames.Lab),
            columns = lab ?? Columns.Find(table, ColumnNames.Xyz);
        if (columns is not { Rows.Count: > 0 })
            return null;
        int[] indices = lab is null ? columns.Three("XYZ", ColumnNames.Xyz)! : columns.Three("Lab", ColumnNames.Lab)!;
        Triple[] values = [.. columns.Rows.Select(row => columns.Triple(row, indices))];
        return Build(table, columns.Names(), values, isLab: lab is not null, columns.Headings);
    }

    /// <summary>Without headings only L*a*b* can be told, by its negative values.</summary>
    private static ColorSet? FromBareLab(Table table)
    {
        Row[] rows =
        [
            .. table.Rows.Where(row => row.Cells is [.., { IsNumber: true }, { IsNumber: true }, { IsNumber: true }]),
        ];
        if (
            rows.Length < 4
            || rows.Any(row => row.Cells.Length != rows[0].Cells.Length || row.Cells.Length > 5)
            || !rows.Any(row => row.Cells[^2].Number < -5)
        )
            return null;
        return Build(
            table,
            [.. rows.Select((row, i) => row.Cells.Length > 3 ? row[0].ToString() : $"{i + 1}")],
            [.. rows.Select(row => new Triple(row.Cells[^3].Number, row.Cells[^2].Number, row.Cells[^1].Number))],
            isLab: true,
            ""
        );
    }

    private static ColorSet Build(Table table, string[] names, Triple[] values, bool isLab, string headings)
    {
        static string? FirstWord(string? text) => text?.Split(' ', '\t', ',', ';', '"', '/', '_', '°')[0];
        string? stated = FirstWord(table.Stated("ILLUMINANT", "ILLUMINATION_NAME", "Illumination"))
            ?? (headings.Contains("D65", StringComparison.OrdinalIgnoreCase) ? "D65" : null);
        bool wide =
            FirstWord(table.Stated("OBSERVER", "OBSERVER_ANGLE", "ObserverAngle"))
                ?.StartsWith("10", StringComparison.Ordinal) == true;
        Observer observer = wide ? Observer.Cie1964 : Observer.Cie1931;
        double unit = values.Max(value => value.Second) > 2.5 ? 100 : 1;
        // XYZ that names no light is D50 by convention, unless its white is plainly D65's.
        bool bluish =
            !isLab
            && values.MaxBy(value => value.Second) is var white
            && white.Third / white.Second > 1
            && white.Second / unit > 0.6;
        Light light = stated is null
            ? Light.Named(bluish ? "D65" : "D50")!
            : Light.Named(stated)
                ?? throw table.Error($"its colours are stated under '{stated}', which is not a known light");
        var basis = new ReflectanceReconstruction(light.Spectrum, observer);
        Lab[] colors = Array.ConvertAll(values, value =>
            isLab ? new Lab(value.First, value.Second, value.Third) : Xyz.From(value / unit).ToLab(basis.White)
        );
        if (
            Array.FindIndex(colors, color => color.L is not (>= 0 and <= 130) || color.Chroma > 200) is >= 0 and var odd
        )
            throw table.Error(
                Invariant(
                    $"patch {names[odd]} has L*a*b* {colors[odd].L:G4}, {colors[odd].A:G4}, {colors[odd].B:G4}, which no surface has"
                )
            );
        return new(
            names,
            colors,
            null,
            basis,
            $"{(isLab ? "L*a*b*" : "XYZ")} of {names.Length} patches under {light.Name}{(stated is null ? " (not stated)" : "")}, {(wide ? 10 : 2)}° observer"
        );
    }
}
