using Characterize.Engine.Captures;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Tables;

namespace Characterize.Engine.Instruments;

/// <summary>One unclipped frame of a scan, in one channel.</summary>
/// <param name="Band">Its wavelength's place in the scan.</param>
/// <param name="Exposure">Source radiance × time × ISO/100 ÷ N².</param>
/// <param name="Signal">The reading less the dark.</param>
internal readonly record struct ScanFrame(int Band, double Exposure, double Signal);

/// <summary>Martínez-Verdú's Eq. 9, over exposure weighted by the sensitivity: level = A + B / (1 + exp(−(H − C) / D)).</summary>
internal sealed record Sigmoid(double A, double B, double C, double D, double RmsError)
{
    public double At(double exposure) => A + B / (1 + Math.Exp((C - exposure) / D));
}

/// <summary>Eq. 26: the grey-balanced levels that an equal-energy stimulus gives at one aperture.</summary>
internal sealed record EqualEnergyCurve(double FNumber, double Seconds, double[] Luminances, Triple[] Levels);

/// <summary>Spectral sensitivities from a monochromator scan. <paramref name="GreyBalance"/> is the channels' areas, the largest being 1 (Eq. 23).</summary>
internal sealed record MonochromatorScan(
    double[] Wavelengths,
    double[][] Sensitivities,
    Triple GreyBalance,
    int Frames,
    IReadOnlyList<Finding> Findings
)
{
    /// <summary>Null where each wavelength has one exposure.</summary>
    public Sigmoid[]? Sigmoids { get; init; }

    public EqualEnergyCurve[]? EqualEnergy { get; init; }

    public static MonochromatorScan Of(MeasurementTable table)
    {
        Columns columns = table.Columns;
        int wavelength = columns.Require("wavelength", "nm", "lambda", "λ", "wl"),
            radiance = columns.Require("radiance", "power", "source", "sourceRadiance", "irradiance");
        bool IsDark(Measurement row) =>
            Table.Key(row.Row[wavelength].Text) == "dark" || columns.Number(row.Row, radiance) == 0;
        Measurement[] lit = [.. table.Rows.Where(row => !IsDark(row))],
            kept = [.. lit.Where(row => !row.Clipped)];
        foreach (
            Measurement row in lit.Where(row =>
                columns.Number(row.Row, wavelength) is < 200 or > 2000
                || columns.Number(row.Row, radiance) < 0
                || table.Setting(row, 1) == 0
            )
        )
            throw table.Table.Error(
                row.Row.Line,
                "a frame needs a wavelength from 200 to 2000 nm, and a radiance and time above zero"
            );
        double[] wavelengths = [.. kept.Select(row => row.Row[wavelength].Number).Distinct().Order()];
        if (lit.Select(row => row.Row[wavelength].Number).Except(wavelengths).Order().ToArray() is [_, ..] lost)
            throw table.Table.Error(
                $"every frame is clipped at {string.Join(", ", lost.Take(12).Select(nm => Invariant($"{nm}")))} nm, which would leave a hole in the curves; reshoot those with less exposure"
            );
        if (wavelengths.Length < 6)
            throw table.Table.Error($"it has {wavelengths.Length} wavelengths, too few for a scan");
        List<Finding> findings =
            kept.Length == lit.Length
                ? []
                :
                [
                    new(
                        "clipped",
                        Severity.Note,
                        $"{lit.Length - kept.Length} of {lit.Length} frames are clipped and were left out.",
                        "None: each wavelength has other frames."
                    ),
                ];
        Triple[] darks = Darks(table, kept, [.. table.Rows.Where(IsDark)], findings);
        double[] exposures =
        [
            .. table.RelativeExposures(kept).Zip(kept, (settings, row) => settings * row.Row[radiance].Number),
        ];
        ScanFrame[][] frames =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(k =>
                    kept.Select(
                            (row, i) =>
                                new ScanFrame(
                                    Array.BinarySearch(wavelengths, row.Row[wavelength].Number),
                                    exposures[i],
                                    row.Rgb[k] - darks[i][k]
                                )
                        )
                        .ToArray()
                ),
        ];
        if (Array.FindIndex(frames, channel => !(channel.Max(frame => frame.Signal) > 1e-4)) is >= 0 and var blind)
            throw table.Table.Error($"channel {"RGB"[blind]} never rises above the dark");
        bool bracketed =
            frames[0]
                .GroupBy(frame => frame.Band)
                .Count(band => band.Max(frame => frame.Exposure) > 1.4 * band.Min(frame => frame.Exposure))
            > wavelengths.Length / 2;
        if (!bracketed)
            findings.Add(
                Finding.Note(
                    "Most wavelengths have one exposure, so the response is taken to be linear. If it is not, give --oecf or several exposures a wavelength."
                )
            );
        double[][] curves = ScanResponse.Sensitivities(frames, wavelengths.Length, bracketed);
        double peak = curves.Max(curve => curve.Max());
        curves = [.. curves.Select(curve => Array.ConvertAll(curve, value => value / peak))];
        Triple areas = Triple.Of(k => Spectrum.Resample(wavelengths, curves[k], Extrapolation.Zero).Sum);
        if (!(areas.Min > 0))
            throw table.Table.Error("a channel has no response between 380 and 780 nm");
        var scan = new MonochromatorScan(wavelengths, curves, areas / areas.Max, kept.Length, findings);
        if (!bracketed)
            return scan;
        scan = scan with
        {
            Sigmoids =
            [
                .. frames.Select(
                    (channel, k) =>
                        ScanResponse.FitSigmoid(
                            [.. channel.Select(frame => curves[k][frame.Band] * frame.Exposure)],
                            [.. channel.Select(frame => frame.Signal)]
                        )
                ),
            ],
        };
        double seconds = kept.Select(row => table.Setting(row, 1) ?? 1).Order().ElementAt(kept.Length / 2),
            iso = table.Setting(kept[0], 2) ?? 100;
        return scan with
        {
            EqualEnergy =
            [
                .. kept.Select(row => table.Setting(row, 0) ?? 1)
                    .Distinct()
                    .Order()
                    .Take(12)
                    .Select(number => scan.EqualEnergyAt(new(number, seconds, iso), 1 / peak)),
            ],
        };
    }

    public string Csv() =>
        CsvText.Of(
            ["wavelength", "R", "G", "B"],
            Wavelengths.Select((nm, i) => (Cell[])[nm, .. Sensitivities.Select(curve => (Cell)curve[i])])
        );

    /// <summary>Schema 1.0.0, on rawtoaces' grid of 380 to 780 nm by 5.</summary>
    public string RawtoacesJson(string camera)
    {
        static string Text(string text) => $"\"{System.Text.Json.JsonEncodedText.Encode(text)}\"";
        Spectrum[] curves =
        [
            .. Sensitivities.Select(curve => Spectrum.Resample(Wavelengths, curve, Extrapolation.Zero)),
        ];
        string[] name = camera.Split(' ', 2);
        return $$"""
            {
              "header": {
                "schema_version": "1.0.0", "manufacturer": {{Text(name[0])}}, "model": {{Text(name.ElementAtOrDefault(1) ?? "")}},
                "description": "Camera spectral sensitivities from a monochromator scan", "document_creator": "Characterize",
                "license": "As its owner decides", "document_creation_date": "{{Invariant($"{DateTime.UtcNow:yyyy-MM-dd}")}}T00:00:00Z"
              },
              "spectral_data": {
                "units": "relative", "index": { "main": ["R", "G", "B"] },
                "data": {
                  "main": {
            {{string.Join(
                ",\n",
                Spectrum.Wavelengths.Select(
                    (nm, band) => Invariant($"        \"{nm}\": [{curves[0][band]:G7}, {curves[1][band]:G7}, {curves[2][band]:G7}]")
                )
            )}}
                  }
                }
              }
            }

            """;
    }

    /// <summary>A row's own dark columns or dark file; else the dark rows of the nearest exposure time.</summary>
    private static Triple[] Darks(
        MeasurementTable table,
        Measurement[] rows,
        Measurement[] darkRows,
        List<Finding> findings
    )
    {
        int[]? columns = table.Columns.Three(
            "ddd",
            [
                ["darkr", "rdark"],
                ["darkg", "gdark"],
                ["darkb", "bdark"],
            ]
        );
        int single = table.Columns.IndexOf("dark", "darkFile");
        var byTime = darkRows
            .GroupBy(row => table.Setting(row, 1) ?? 0)
            .Select(same => (Seconds: same.Key, Rgb: Triple.Mean(same.Select(row => row.Rgb))))
            .ToArray();
        if (columns is null && single < 0 && byTime.Length == 0)
            findings.Add(Finding.Note("The scan has no dark readings, so none were subtracted."));
        return
        [
            .. rows.Select(row =>
                columns is not null ? table.Scaled(table.Columns.Triple(row.Row, columns))
                : row.Row[single].IsNumber ? table.Scaled(Triple.One * row.Row[single].Number)
                : !row.Row[single].IsEmpty ? table.Sample(row.Row, single).Rgb
                : byTime.Length > 0 && (table.Setting(row, 1) ?? 0) is var seconds
                    ? byTime.MinBy(dark => Math.Abs(dark.Seconds - seconds)).Rgb
                : default
            ),
        ];
    }

    /// <summary><paramref name="fullExposure"/> takes the most sensitive channel to full scale at its best wavelength.</summary>
    private EqualEnergyCurve EqualEnergyAt(Exposure exposure, double fullExposure)
    {
        const int Steps = 20;
        Spectrum[] curves =
        [
            .. Sensitivities.Select(curve => Spectrum.Resample(Wavelengths, curve, Extrapolation.Zero)),
        ];
        // The luminance of an equal-energy spectrum whose radiance is 1 in each 5 nm band.
        double perRadiance = 683 * Observer.Cie1931.Functions[1].Sum * 5,
            brightest = fullExposure / curves.Max(curve => curve.Sum) / exposure.Factor();
        double[] radiances = [.. Enumerable.Range(0, Steps + 1).Select(step => brightest * step / Steps)];
        Triple Level(double radiance) =>
            Triple.Of(k =>
                curves[k]
                    .ToArray()
                    .Sum(weight => Sigmoids![k].At(weight * radiance * exposure.Factor()) - Sigmoids[k].At(0))
            ) / GreyBalance;
        return new(
            exposure.FNumber,
            exposure.Seconds,
            [.. radiances.Select(radiance => radiance * perRadiance)],
            [.. radiances.Select(Level)]
        );
    }
}
