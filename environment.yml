# conda env create --file environment.yml, from this folder. The ranges are those of pyproject.toml.
name: pierlib
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - babel>=2.14
  - griffelib>=2,<3
  - ipykernel>=6.29
  - ipywidgets>=8.1
  - jinja2>=3.1
  - joblib>=1.4
  - jupyterlab>=4.2
  - lazy-loader>=0.4
  - markdown-it-py>=3
  - matplotlib>=3.10
  - mdit-py-plugins>=0.4
  - nbconvert>=7.16
  - numba>=0.61,<0.69
  - numpy>=2
  - openpyxl>=3.1
  - pandas>=2.2
  - papermill>=2.6
  - pillow>=10
  - psutil>=5.9
  - pydantic>=2.9
  - pygments>=2.17
  - pyyaml>=6
  - scipy>=1.14
  - threadpoolctl>=3.5
  - tqdm>=4.66
  - pip
  - pip:
      - math-core>=0.9,<0.10
      - matplotlib-fontja>=1.1
      - pystrata>=0.5.4,<0.6
      - scikit-fem>=10
      - --editable .
