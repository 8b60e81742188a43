/* bench PROGRAM FOLDER [RELEASE]: times whole commands on simulated data that it
   puts in the folder, and those of release 1.0 beside them. GNU time starts each
   one, and reports its peak memory. */
#include "validation/bench/bench.h"

#include <math.h>
#include <omp.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <tiffio.h>

#include "output/folder.h"
#include "pictures/picture.h"
#include "lab/photograph.h"
#include "validation/support/cases.h"

extern char **environ;
enum { MOST_WORDS = 160, RUNS = 5 };

typedef struct {
    const char *program, *folder, *release; /* the last may be NULL */
    Pool pool;
} Bench;

typedef struct {
    char *word[MOST_WORDS];
    size_t count;
} Line;

/* Adds words; one that starts with @ is a path in the bench's folder. */
static void add(Bench *b, Line *line, const char *words) {
    Error err;
    char *copy = pool_text(&b->pool, words), *rest;
    study_require(pool_ok(&b->pool, &err), &err);
    for (char *word = strtok_r(copy, " ", &rest); word;
         word = strtok_r(NULL, " ", &rest))
        line->word[line->count++] =
            *word == '@' ? path_join(&b->pool, b->folder, word + 1) : word;
}

static Line command_of(Bench *b, const char *program, const char *words) {
    Line line = {0};
    add(b, &line, "time -f %M -o @memory");
    line.word[line.count++] = pool_text(&b->pool, program);
    add(b, &line, words);
    add(b, &line, "--quiet");
    return line;
}

static Line command(Bench *b, const char *words) {
    Line line = command_of(b, b->program, words);
    add(b, &line, "--no-report");
    return line;
}

static double run(const Line *line) {
    const double start = omp_get_wtime();
    pid_t child;
    int status = 1;
    if (posix_spawnp(&child, line->word[0], NULL, NULL, line->word, environ) ==
        0)
        waitpid(child, &status, 0);
    study_require(status == 0, &(Error){"a command of the benchmark failed"});
    return omp_get_wtime() - start;
}

/* Prints the median time, and its ratio to `base` unless that is 0. */
static double measure(Bench *b, const char *name, Line line, size_t runs,
                      double base) {
    double times[RUNS];
    char kilobytes[32] = "";
    add(b, &line, "-o @out");
    for (size_t k = 0; k < runs; k++)
        times[k] = run(&line);
    FILE *memory = fopen(line.word[4], "r");
    study_require(memory && fgets(kilobytes, sizeof kilobytes, memory),
                  &(Error){"time reported no memory"});
    fclose(memory);
    const double time = median(times, runs);
    printf("%-52s %7.3f s %6.0f MiB", name, time,
           strtod(kilobytes, NULL) / 1024);
    printf(base > 0 ? "   x %.1f\n" : "\n", time / base);
    fflush(stdout);
    return time;
}

static void simulate(Bench *b, const char *words) {
    const Line line = command(b, words);
    run(&line);
}

/* The cruciform again, with ten times the pixels. */
static void photograph_larger(Bench *b) {
    const double zoom = sqrt(10);
    VirtualTest test = virtual_test(SHAPE_CRUCIFORM);
    Camera camera = standard_camera;
    Folder folder;
    Error err;
    test.lattice.h *= zoom;
    camera.width = camera.height = (size_t)(zoom * (double)camera.width);
    Series *series = fields_of(&test);
    study_require(
        folder_open(&folder, path_join(&b->pool, b->folder, "larger"), &err),
        &err);
    for (size_t t = 0; t <= series->steps + 1; t++) {
        const bool is_mask = t > series->steps;
        Image *image = is_mask ? photograph_mask(camera, series->grid, &err)
                               : photograph_step(camera, series, t, 0, &err);
        FILE *file =
            image ? folder_begin(&folder,
                                 is_mask ? "mask.pgm"
                                         : numbered("image", t, 11, "pgm").text,
                                 &err)
                  : NULL;
        study_require(file, &err);
        picture_write(file, image);
        study_require(folder_end(&folder, file, &err), &err);
        image_free(image);
    }
    study_require(folder_commit(&folder, &(Paths){0}, &err), &err);
    folder_close(&folder);
    series_free(series);
}

/* One small picture, as every page of a TIFF file. */
static void write_pages(Bench *b, const char *name, size_t pages) {
    enum { SIDE = 64 };
    Error err;
    Image *image = picture_read(
        path_join(&b->pool, b->folder, "cruciform/image-00.pgm"), 0, &err);
    study_require(image, &err);
    TIFF *tiff = TIFFOpen(path_join(&b->pool, b->folder, name), "w");
    study_require(tiff, &(Error){"a stack could not be written"});
    float *middle = image->pixel + (image->width + 1) * (image->height / 2);
    for (size_t page = 0; page < pages; page++) {
        TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, SIDE);
        TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, SIDE);
        TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, 32);
        TIFFSetField(tiff, TIFFTAG_SAMPLEFORMAT, SAMPLEFORMAT_IEEEFP);
        for (uint32_t y = 0; y < SIDE; y++)
            TIFFWriteScanline(tiff, middle + y * image->width, y, 0);
        TIFFWriteDirectory(tiff);
    }
    TIFFClose(tiff);
    image_free(image);
}

static void stacks(Bench *b) {
    write_pages(b, "short.tif", 200);
    write_pages(b, "long.tif", 2000);
    const double base = measure(b, "correlate, a TIFF of 200 small pages",
                                command(b, "correlate @short.tif"), 3, 0);
    measure(b, "  ten times the pages", command(b, "correlate @long.tif"), 3,
            base);
}

static void correlation(Bench *b) {
    char path[4096];
    simulate(b, "simulate cruciform --images -o @cruciform");
    photograph_larger(b);
    const double base = measure(
        b, "correlate, cruciform, 11 steps",
        command(b, "correlate @cruciform --mask @cruciform/mask.pgm"), RUNS, 0);
    measure(b, "  ten times the pixels",
            command(b, "correlate @larger --mask @larger/mask.pgm"), 3, base);
    Line cycles = command(b, "correlate --mask @cruciform/mask.pgm");
    for (size_t k = 0; k <= 110; k++) /* up and down, five times */
        add(b, &cycles,
            numbered("@cruciform/image", k % 22 > 11 ? 22 - k % 22 : k % 22, 11,
                     "pgm")
                .text);
    measure(b, "  ten times the frames", cycles, 3, base);
    if (study_data_path(path, sizeof path, "open-hole")) {
        Line line = command(b, "correlate");
        line.word[line.count++] = path;
        add(b, &line, "--mask");
        line.word[line.count++] = path_join(&b->pool, path, "mask.png");
        measure(b, "correlate, open-hole, 11 steps", line, RUNS, 0);
    }
    bench_kernels(path_join(&b->pool, b->folder, "cruciform"));
}

/* The two take turns, so that a slow minute of the machine falls on both. */
static void compare(Bench *b, const char *words, size_t runs) {
    for (size_t report = 0; report < 2; report++) {
        Line line[2] = {command_of(b, b->release, words),
                        command_of(b, b->program, words)};
        double times[2][RUNS];

        for (size_t k = 0; k < 2; k++)
            add(b, &line[k], report ? "-o @out" : "-o @out --no-report");
        for (size_t k = 0; k < 2 * runs; k++)
            times[k % 2][k / 2] = run(&line[k % 2]);
        const double then = median(times[0], runs),
                     now = median(times[1], runs);
        if (!report)
            puts(words);
        printf("  %-14s %7.3f s, and 1.1 %7.3f s   x %.2f\n",
               report ? "with a report" : "with none", now, then, now / then);
        fflush(stdout);
    }
}

static void against_the_release(Bench *b) {
    simulate(b, "simulate strip --steps 400 --noise 2e-4 -o @long");

    compare(b, "run @cruciform", 3);
    compare(b, "identify @long", 1);
    compare(b, "correlate @cruciform", RUNS);
    compare(b, "identify @paper --method reconditioned", RUNS);
    compare(b, "identify @paper --method plain", RUNS);
}

static void identification(Bench *b) {
    static const char *const methods[] = {"--method reconditioned",
                                          "--method robust"};
    char name[80], path[4096];
    simulate(b, "simulate compression --noise 1e-6 -o @paper");
    simulate(b, "simulate strip --noise 2e-4 -o @small");
    simulate(b, "simulate strip --noise 2e-4 --cells 127 -o @large");
    for (size_t k = 0; k < COUNT(methods); k++) {
        Line line[2] = {command(b, "identify @small"),
                        command(b, "identify @large")};
        for (size_t i = 0; i < 2; i++)
            add(b, &line[i], methods[k]);
        snprintf(name, sizeof name, "identify, strip, 8 steps, %s", methods[k]);
        const double base = measure(b, name, line[0], 3, 0);
        measure(b, "  ten times the elements", line[1], 1, base);
    }
    if (study_data_path(path, sizeof path, "orthotropic-hole")) {
        Line line =
            command_of(b, b->program, "run --thickness 1 --pixel-size 0.025");
        line.word[line.count++] = path;
        add(b, &line, "--forces");
        line.word[line.count++] = path_join(&b->pool, path, "forces.csv");
        measure(b, "run, orthotropic-hole, with forces and a report", line,
                RUNS, 0);
    }
}

int main(int argc, char **argv) {
    study_require(argc >= 3, &(Error){"usage: bench PROGRAM FOLDER [RELEASE]"});
    Bench b = {argv[1], argv[2], argv[3], {0}};
    printf(
        "Medians of whole commands, on %d threads. Data are simulated unless "
        "a public set is named.\n\n",
        omp_get_max_threads());
    correlation(&b);
    stacks(&b);
    identification(&b);
    putchar('\n');
    if (b.release)
        against_the_release(&b);
    putchar('\n');
    bench_orderings();
    pool_free(&b.pool);
    return 0;
}
