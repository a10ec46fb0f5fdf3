using Characterize.Engine.Captures;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Instruments;
using Characterize.Engine.Lighting;
using Characterize.Engine.Profiles;
using Characterize.Engine.Quality;
using Characterize.Engine.Results;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tables;
using Characterize.Engine.Tiff;
using static Characterize.Engine.Reports.Blocks;

namespace Characterize.Engine.Workflows;

/// <summary>What a file was understood to be, by the same readers that every command uses.</summary>
internal sealed record Inspection(
    string File,
    string Kind,
    Dictionary<string, string> Facts,
    IReadOnlyList<string> Notes,
    InspectedColor[]? Colors = null
)
{
    public static Inspection Of(string path, CaptureOptions options)
    {
        using InputFile file = InputFile.Open(path);
        return Of(file, options);
    }

    public static Inspection Of(InputFile file, CaptureOptions options)
    {
        if (IccProfile.Recognizes(file) && IccProfile.Read(file) is var icc)
            return Described(
                file,
                "ICC matrix profile",
                [],
                ("rgbToXyz", Rows(icc.RgbToPcs)),
                ("curves", icc.Curve is null ? "linear" : "not linear")
            );
        if (TiffDirectory.MagicOf(file) == TiffDirectory.DcpMagic && ProfileReader.Read(file) is var dcp)
            return Described(file, "DCP", [.. dcp.Oddities()], [("camera", dcp.Camera), .. FactsOf(dcp)]);
        if (FrameSet.IsCapture(file))
            return OfCapture(file, options);
        string? text = file.Head(2) is [(byte)'P', (byte)'K'] ? null : TextFile.Read(file);
        return text is not null && TextFile.Mentions(text, "\"formatVersion\"")
            ? OfStored(file, text)
            : OfTable(file, TableReader.Read(file, text));
    }

    private static Inspection Described(
        InputFile file,
        string kind,
        IReadOnlyList<string> notes,
        params (string Name, string? Value)[] facts
    ) =>
        new(
            Path.GetFileName(file.Path),
            kind,
            facts.Where(fact => fact.Value is not null).ToDictionary(fact => fact.Name, fact => fact.Value!),
            notes
        );

    private static string Rows(Matrix3 matrix) =>
        string.Join("; ", Enumerable.Range(0, 3).Select(row => Listed(matrix.Row(row), 4)));

    private static IEnumerable<(string, string?)> FactsOf(DngProfile? profile) =>
        (profile?.Calibrations ?? [])
            .SelectMany(
                (set, i) =>
                    new (string, string?)[]
                    {
                        ($"illuminant{i + 1}", $"{set.Illuminant.Name} (code {set.Illuminant.Code})"),
                        ($"colorMatrix{i + 1}", Rows(set.ColorMatrix)),
                        ($"forwardMatrix{i + 1}", set.ForwardMatrix is { } forward ? Rows(forward) : null),
                        ($"map{i + 1}", set.Map is { } map ? $"{map.Hues}×{map.Saturations}×{map.Values}" : null),
                    }
            )
            .Prepend(("profile", profile?.Name));

    private static Inspection OfCapture(InputFile file, CaptureOptions options)
    {
        using Capture capture = CaptureReader.Open(file, options);
        // Reading every row shows damage that the header does not.
        Preview preview = Preview.Of(capture, Preview.FactorFor(capture, 64), sparse: false);
        CaptureInfo info = capture.Image.Info;
        double[] black = capture.Levels.Black;
        return Described(
            file,
            $"capture: {capture.Image.Kind}",
            [.. capture.Image.Notes, .. new[] { DumpAdvice.Doubt(capture) }.OfType<string>()],
            [
                ("size", $"{capture.Width}x{capture.Height}"),
                ("samples", $"{capture.Image.Rows.Format.Bits}-bit {(capture.Step == 0 ? "float" : "integer")}"),
                ("cfa", capture.Pattern?.ToString() ?? "none: RGB"),
                (
                    "black",
                    capture.BlackIsAssumed ? "0 (assumed)"
                    : black.Min() == black.Max() ? Invariant($"{black[0]}")
                    : Invariant($"{black.Min()} to {black.Max()}")
                ),
                ("white", Invariant($"{capture.Levels.White.Min()}")),
                (
                    "mean",
                    preview.Rgb.Length == 0
                        ? null
                        : Listed(Triple.Of(k => preview.Rgb.Where((_, i) => i % 3 == k).Average()), 4)
                ),
                ("camera", info.Camera),
                ("lens", info.Lens),
                ("exposure", info.DescribeExposure()),
                ("date", info.Date),
                ("asShotNeutral", info.AsShotNeutral is { } neutral ? Listed(neutral, 4) : null),
                ("corrections", capture.Corrections.Count == 0 ? null : string.Join("; ", capture.Corrections)),
                .. FactsOf(ProfileReader.OwnProfileOf(capture)),
            ]
        );
    }

    private static Inspection OfStored(InputFile file, string text)
    {
        bool Has(string member) => TextFile.Mentions(text, $"\"{member}\"");
        return Has("calibrations") && ProfileFile.Read(file) is var profile
                ? Described(
                    file,
                    "Characterize profile",
                    [],
                    [
                        ("camera", profile.Camera.UniqueCameraModel),
                        .. FactsOf(profile.Calibrations.Count == 0 ? null : DngProfile.From(profile, file.Path)),
                    ]
                )
            : Has("fNumbers") && ColorimeterCalibration.Read(file) is var meter
                ? Described(
                    file,
                    "colorimeter calibration",
                    [],
                    ("camera", meter.Camera),
                    ("basicProfile", meter.BasicProfile),
                    ("apertureLaw", meter.ApertureLaw)
                )
            : Has("channels") && Oecf.Read(file) is var oecf
                ? Described(file, "response curve", [], ("gamma", Listed(Triple.Of(k => oecf.Channels[k].Gamma), 3)))
            : ChartLayout.Read(file) is var layout
                ? Described(
                    file,
                    "chart layout",
                    [],
                    ("name", layout.Name),
                    ("grid", $"{layout.Rows} rows of {layout.Columns}")
                )
            : null!;
    }

    private static Inspection OfTable(InputFile file, Table table)
    {
        Columns? readings = CaptureInfo.IfWhole(() =>
            Columns.Find(table, ColumnNames.Rgb) ?? Columns.Find(table, ["file"])
        );
        SpectralTable? spectra =
            readings?.IndexOf("radiance", "fNumber", "seconds", "exposure") >= 0 ? null : SpectralTable.Find(table);
        (string, string?) format = ("format", table.Kind),
            bands = ("spectra", spectra?.Describe());
        if (spectra is { Series.Length: 1 } && Light.From(spectra, null) is var light)
            return Described(
                file,
                "light, or one spectrum",
                spectra.Notes,
                format,
                bands,
                ("white", $"{WhitePoint.Of(light.White)}")
            );
        if (
            spectra is { Series.Length: 3 or 4 }
            && CaptureInfo.IfWhole(() => SensitivityFile.From(spectra)) is { } camera
        )
        {
            return Described(
                file,
                "sensitivities",
                camera.Notes,
                format,
                bands,
                ("camera", camera.Camera),
                (
                    "channels",
                    string.Join(
                        ", ",
                        camera.Sensor.Channels.Zip(camera.ChannelNames, (curve, name) =>
                            Invariant(
                                $"{name}: peak {curve.Max:0.0000} at {Spectrum.WavelengthAt(Array.IndexOf(curve.ToArray(), curve.Max))} nm, area {curve.Sum:0.000}"
                            )
                        )
                    )
                )
            );
        }
        ColorSet? colors =
            spectra is not null ? CaptureInfo.IfWhole(() => ColorSet.Find(table))
            : readings is null
            || readings.Rows.All(row => row[readings.Three("RGB", ColumnNames.Rgb)?[0] ?? 0].Number == 0)
                ? ColorSet.Require(table)
            : null;
        if (colors is null)
        {
            return spectra is not null
                ? Described(
                    file,
                    "spectra",
                    spectra.Notes,
                    format,
                    bands,
                    ("names", string.Join(", ", spectra.Names.Take(24)))
                )
                : Described(
                    file,
                    "readings",
                    [],
                    format,
                    ("columns", readings!.Headings),
                    ("rows", $"{readings.Rows.Count}")
                );
        }
        Chart? chart = CaptureInfo.IfWhole(() => Chart.From(ChartLayout.ColorChecker24, colors, file.Path));
        Inspection inspection = Described(
            file,
            chart is not null ? "reference for a ColorChecker 24"
                : spectra is null ? "colours"
                : "reflectances, or other spectra",
            spectra?.Notes ?? [],
            format,
            ("content", colors.Description)
        );
        return inspection with
        {
            Colors =
            [
                .. (
                    chart is null
                        ? colors.Names.Zip(colors.Colors)
                        : chart.Names.Zip(chart.Reflectances.Select(colors.Basis.LabOf))
                ).Select(color => new InspectedColor(color.First, color.Second)),
            ],
        };
    }
}

internal sealed record InspectedColor(string Name, Lab Lab);
