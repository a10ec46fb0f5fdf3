using Characterize.Engine.Files;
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
    /// <summary>D50 and the 2° observer, in which makers state their charts' colours.</summary>
    public static ReflectanceReconstruction UnderD50 =>
        ReflectanceReconstruction.Under(Illuminants.D50, Observer.Cie1931);

    /// <summary>Phrases on how the file was read, such as from which columns; some may be empty.</summary>
    public string[] Details { get; init; } = [];

    /// <summary>The file's first lines, where it may say what it is.</summary>
    public IReadOnlyList<string> Header { get; init; } = [];

    public static ColorSet Read(string path)
    {
        using InputFile file = InputFile.Open(path);
        string? text = TableReader.IsWorkbook(file) ? null : TextFile.Read(file);
        if (text is not null && ChtFile.Recognizes(text))
            return ChtFile.ExpectedColors(file, text);

        Table table = TableReader.Read(file, text);
        return ColorSetReader.Require(table) with { Header = table.HeaderLines() };
    }

    public Spectrum[] Spectra() => Measured ?? [.. Enumerable.Range(0, Colors.Length).Select(ReflectanceOf)];

    /// <summary>As measured, or else shaped like the bundled reflectances of nearest colour.</summary>
    public Spectrum ReflectanceOf(int entry) => Measured?[entry] ?? Basis.FromLibrary(XyzOf(entry));

    /// <summary>As measured, or else shaped like that patch of a measured ColorChecker.</summary>
    public Spectrum ColorCheckerReflectanceOf(int entry, int patch) =>
        Measured?[entry] ?? Basis.FromShape(XyzOf(entry), StandardReflectances.ColorCheckerShapes[patch]);

    /// <summary>As measured, or else mixed from photographic dyes.</summary>
    public Spectrum DyeReflectanceOf(int entry) =>
        Measured?[entry] ?? PhotographicDyes.ReflectanceOf(Colors[entry], Basis);

    /// <summary>Where <see cref="Spectra"/> come from, as reports state it.</summary>
    public string DescribeOrigin(string path)
    {
        string caveat = Measured is null ? "; spectra are reconstructed" : "";
        return $"{Path.GetFileName(path)}: {Description}{caveat}";
    }

    /// <summary>Remarks on how the file was read, and on any <paramref name="use"/> that was guessed.</summary>
    public void Announce(string path, params string[] use)
    {
        IEnumerable<string> phrases = Details.Concat(use).Where(phrase => phrase.Length > 0).Prepend(Description);
        Remarks.Assumed(path, $"read as {string.Join("; ", phrases)}.");
    }

    private Xyz XyzOf(int entry) => Colors[entry].ToXyz(Basis.White);
}
