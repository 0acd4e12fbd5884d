# key: [English, Japanese]. Keys that end in a label's own name give its meaning.
agrees: [within the tolerance, 許容差の範囲で一致]
calibrated: ["agrees, but an input was fitted to it", 一致するが、入力をこの値に合わせている]
misprint: ["the paper, or our scan of it, contradicts its own numbers", 論文またはそのスキャンが、論文中の他の数値と矛盾]
differs: [we get another value and cannot show the paper wrong, 値は異なるが、論文の誤りとは言えない]
not-compared: ["you changed an input, or the paper's structure is lost and ours is another", 入力が変更された、または論文の構造物が不明で別の構造物を用いた]
computed: [from the paper's inputs, 論文の入力値による]
stand-in: [the paper's method on inputs that we assumed, 論文の方法を、仮定した入力値に適用]
drawn: ["a sketch or an input table, made from the text", 本文から作成した説明図・入力表]
lost: [exists only as a picture that we do not have, 図版のみで、入手できていない]
model: ["our mechanics, from the paper's inputs, against a number from its own analysis or test", 論文の入力値による当方の解析と、論文の解析値・実験値との比較]
formula: ["the paper's formula, evaluated again", 論文の式の再計算]
arithmetic: [printed numbers worked out from other printed numbers, 論文中の数値どうしの検算]
statement: ["something that the paper says in words, tested on our cases", 論文の記述を当方の計算例で確認]
name-model: [Model, 解析]
name-formula: [Formula, 式]
name-arithmetic: [Arithmetic, 検算]
name-statement: [Statement, 記述]
name-: [Not classified, 未分類]
evidence: [Kind of evidence, 根拠の種類]
labels: [What the labels mean, ラベルの意味]
contents: [Contents, 目次]
show-rows: ["Show the {} rows", "{} 行を表示"]
warnings: [Warnings, 警告]
beside: ["Beside this page:", 同じフォルダのファイル：]
made-with: ["Made with pierlib {} on Python {}.", "pierlib {}（Python {}）で作成。"]
verdict: ["Verdict:", 判定：]
verdict-unproven: [UNPROVEN, 要検討]
saved: ["Open and print:", 開いて印刷：]
saved-in: ["Results are in", 保存先：]
not-saved: ["Nothing was saved, and any earlier results are unchanged.", 保存していません。以前の結果はそのままです。]
out-of-date: ["Out of date, so no longer shown.", 古い結果のため、表示を消しました。]
file-changed: ["{} has changed since it was read.", "{} は、読み込んだ後に変更されています。"]
file-overtaken:
  - "{} changed during this run. The results are for what it held before."
  - "{} は計算中に変更されました。この結果は変更前の内容によるものです。"
parameter-changed: ["{} changed after the report began.", "{} は、計算を始めた後に変更されています。"]
paths-here: ["A relative path starts from {}", "相対パスの起点は {} です。"]
paths-in-file: ["A relative path in the pier's file starts from {}", "入力ファイル内の相対パスの起点は {} です。"]
cell-refused: ["This cell was not run, because it needs results that are old or missing.", 必要な結果が古いか存在しないため、このセルは実行していません。]
cell-run-again: ["Cell {cell} has run again since.", "その後、セル {cell} が再実行されています。"]
cell-failed: ["Cell {cell} failed.\n{error}", "セル {cell} でエラーが起きました。\n{error}"]
cell-interrupted: ["Cell {cell} was interrupted.", "セル {cell} は中断されました。"]
cell-deleted: ["Cell {cell} was deleted.", "セル {cell} は削除されています。"]
cell-overwritten: ["Cell {cell} has given {name} another value.", "セル {cell} が {name} を書き換えています。"]
cell-old-values: ["From an earlier run, not from the present inputs: {names}.", "{names} は以前の計算の値で、現在の入力によるものではありません。"]
cell-run-from:
  - "Run the cells again from {cell}, or choose Run > Restart Kernel and Run All Cells."
  - "セル {cell} から順に実行し直すか、Run > Restart Kernel and Run All Cells を選んでください。"
nav-index: [All reports, レポート一覧]
nav-findings: [Findings, 主な知見]
nav-coverage: [Figures and tables, 図表の対応（英語）]
nav-other: [日本語, English]
kind-unsafe-rule: [A rule that can be unsafe, 危険側になりうる式・規則]
kind-carried: [An error that the paper carries on, 論文の中で引き継がれている誤り]
kind-scan: ["A misprint or scan error, which nothing later uses", 誤植またはスキャンの誤り（後の計算には使われていない）]
kind-unexplained: [A difference that we cannot explain, 原因を特定できない相違]
kind-remark: ["A remark, not an error of the paper", 所見（論文の誤りではない）]
kind-: [Not classified, 未分類]
says: [What the paper says., 論文の記述：]
found: [What we find., 再計算の結果：]
matters: [When it matters., 影響する場合：]
sure: [How sure we are., 確からしさ：]
action: [What to do., 対応：]
nav-validation: [How far to trust it, 検証（英語）]
site-footer:
  - Made with pierlib. The papers' printed values are model-labelled transcriptions of scanned text.
  - pierlib で作成。このページの日本語と、スキャンからの論文の数値の書き起こしは、言語モデルによるものです。
index-title: ["Japanese papers on piers, piles, caissons and sheet piles, recomputed", 桟橋・杭・ケーソン・矢板の論文の再計算]
index-lead:
  - Check a pier of your own, or read a paper with each of its printed results set beside ours.
  - お手持ちの桟橋を照査できます。また、論文の数値と再計算の結果を並べて読むことができます。
own-pier: [Check your own pier, お手持ちの桟橋を照査する]
pier_frame-title: [A pier as it is drawn, 図面どおりの桟橋]
pier_frame:
  - One workbook holds the piles, corrosion, boring logs, loads and earthquakes. You get a calculation sheet, in English or Japanese, with OK or NG for each check.
  - 杭、腐食、ボーリング柱状図、荷重、地震動を一つのブックに入力します。照査項目ごとに OK・NG を示した計算書を、日本語または英語で出力します。
assess_pier-title: [A quick screening, 簡易な一次評価]
assess_pier:
  - A table of piles and some earthquake records give a safety factor. It is enough for vertical piles, each with one wall thickness, in uniform ground that does not slide.
  - 杭の一覧表と地震波から安全率を求めます。板厚が一様な直杭で、地盤が一様かつ斜面が動かない場合に使えます。
see-example: [See the example, 計算例を見る（英語）]
no-standard:
  - Neither checks compliance with a design standard.
  - どちらも、設計基準への適合を照査するものではありません。
see-validation:
  - "[How far can you trust the results?]({}) sets each method beside the measurements that we have."
  - "各手法と実測値との比較は[検証レポート（英語）]({})にあります。"
the-papers: [The papers, 論文]
see-findings:
  - "Each entry gives the paper's main result as we find it. [The findings]({}) rank what could change a design, and [the labels](#labels) are explained below."
  - "論文ごとに、再計算で得た主な結果を示します（各レポートは英語）。設計に影響しうる事項は[主な知見]({})に、[ラベルの意味](#labels)はページの末尾にあります。"
run-changed: ["Run with changed parameters: {}.", "変更したパラメータで計算：{}"]
labels-lead:
  - Each result that a paper prints is one check, with a kind of evidence and a verdict. Only the first kind tests our mechanics against the paper's, so we never add the kinds together.
  - 論文に記載された結果の一つ一つを照合し、根拠の種類と判定を付けています。解析どうしの比較になっているのは「解析」だけなので、種類をまたいだ合計は示しません。
findings-title: [What could change a design, 設計に影響しうる知見]
findings-lead:
  - These are the results of our recomputation that a designer should know. Some are faults of a paper and some are not, and a label says which. The one with the largest effect on a design comes first. We have only scans of the text, without the drawings, so read the original before you rely on a finding.
  - 再計算で分かった、設計上知っておくべき事項を、影響が大きい順に示します。論文の誤りかどうかはラベルで区別しています。手元にあるのは図版のない本文のスキャンだけですので、利用の際は原論文を確認してください。図の文字は英語です。
no-digest:
  - "The ranked findings of {} are left out, because it ran with changed parameters or comes from another release."
  - "{} は、パラメータが変更されたか別の版のノートブックであるため、その知見を載せていません。"
further: [Smaller findings, その他の知見]
all-rows: [Every result that we do not reproduce, 再現できなかった結果の一覧（英語）]
all-rows-lead:
  - "One slip can fill many rows, so a count says little. The same rows are in [findings.csv](findings.csv), which also marks those that could affect a design."
  - "一つの誤りが多くの行に及ぶことがあるため、行数は重要度を表しません。同じ内容が [findings.csv](findings.csv) にあります。"
