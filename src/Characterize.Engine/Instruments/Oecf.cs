using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>A camera's opto-electronic conversion function: oecf.json.</summary>
internal sealed record Oecf(int FormatVersion, ResponseCurve[] Channels)
{
    private const int NewestVersion = 1;

    /// <summary>How its table was read; null in a file from before that was recorded.</summary>
    public IReadOnlyList<Finding>? Findings { get; init; }

    /// <summary>Measures the curves from an exposure series or a grey scale.</summary>
    public static Oecf Of(MeasurementTable table)
    {
        var series = ExposureSeries.Read(table);
        IEnumerable<ResponseCurve> curves = Enumerable.Range(0, 3).Select(k => ResponseCurveFitter.Fit(series, k));
        return new Oecf(NewestVersion, [.. curves]);
    }

    public static Oecf Read(InputFile file)
    {
        Oecf oecf = StoredJson.Read(file, "response curve", NewestVersion, InstrumentJson.Styled.Oecf);
        if (oecf.Channels.Length != 3 || !oecf.Channels.All(curve => curve.IsWellFormed()))
            throw file.Error("it needs three channels whose exposures and levels rise");

        return oecf;
    }

    /// <summary>The transfer that undoes the curves in a file.</summary>
    public static Transfer Load(string path)
    {
        using InputFile file = InputFile.Open(path);
        return Read(file).ToTransfer($"the curve in {Path.GetFileName(path)}");
    }

    public Transfer ToTransfer(string name)
    {
        Func<double, double>[] inverses = Array.ConvertAll(Channels, curve => curve.Inverse());
        return new Transfer(name, (channel, level) => inverses[channel](level));
    }
}
